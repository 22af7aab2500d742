import type {
  ContextConfigDefault,
  FastifyInstance,
  FastifySchema,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
  RouteGenericInterface,
  RouteHandlerMethod,
  RouteOptions,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";

export type App = FastifyInstance;

/** What the OpenAPI document says of a route, and its handler, whose request and reply are typed by the zod schemas. */
interface Route<Params, Query, Body, Response>
  extends FastifySchema,
    Pick<RouteOptions, "bodyLimit" | "errorHandler" | "validatorCompiler"> {
  readonly params?: Params;
  readonly querystring?: Query;
  readonly body?: Body;
  readonly response?: Response;
  readonly handler: RouteHandlerMethod<
    RawServerDefault,
    RawRequestDefaultExpression,
    RawReplyDefaultExpression,
    RouteGenericInterface,
    ContextConfigDefault,
    NoInfer<{ params: Params; querystring: Query; body: Body; response: Response }>,
    ZodTypeProvider
  >;
}

export function route<Params, Query, Body, Response>(
  app: App,
  method: "GET" | "POST" | "PUT" | "DELETE" | "OPTIONS",
  url: string,
  { handler, bodyLimit, errorHandler, validatorCompiler, ...schema }: Route<Params, Query, Body, Response>,
): void {
  app.route({ method, url, schema, handler, bodyLimit, errorHandler, validatorCompiler } as RouteOptions);
}
