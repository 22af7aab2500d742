// The `service` section of a source's mapping: what the source is, and how it is asked.
import { z } from "zod";
import { quote } from "../../model/untrusted.js";
import { nearest } from "../../runtime/config/nearest.js";
import { choice, onOff, quantity, readText, scalar, section, table, text } from "../../runtime/config/values.js";
import type { Definition } from "../mapping/definition.js";
import { checkAll } from "../mapping/entry.js";
import { placeholdersIn } from "./template.js";

const rate = quantity("a number above 0", (value) => value > 0);
const count = quantity("a whole number above 0", (value) => Number.isInteger(value) && value > 0);

function template(names: readonly string[]): z.ZodType<string, string> {
  return text.superRefine((value, context) => {
    for (const name of placeholdersIn(value).filter((one) => !names.includes(one))) {
      context.addIssue(`unknown placeholder ${quote(`{${name}}`)}; the nearest is "{${nearest(name, names)}}"`);
    }
  });
}

function request(names: readonly string[]): z.ZodType<{ path?: string | undefined; query: Record<string, string> }> {
  return section({ path: template(names).optional(), query: table(template(names)).prefault({}) });
}

const credential = section({
  query: text.optional(),
  header: text.optional(),
  format: text.default("{}"),
  required: onOff.default(false),
  requestsPerSecond: rate.optional(),
}).refine(({ query, header }) => !query !== !header, "needs either query or header");

const serviceSchema = section({
  name: text.optional(),
  entity: text.default("publication"),
  provider: text.optional(),
  url: scalar("an address that starts with https:// or http://", (input) =>
    /^https?:\/\//i.test(readText(input) ?? "") ? readText(input) : undefined,
  ).optional(),
  requestsPerSecond: rate.optional(),
  maxPageSize: count.default(100),
  maxResults: count.optional(),
  apiKey: credential.optional(),
  contact: credential.optional(),
  oauth: section({ tokenUrl: text, requestsPerSecond: rate.optional() }).optional(),
  headers: table(text).prefault({}),
  query: table(text).prefault({}),
  escape: choice(["none", "words", "lucene"]).default("none"),
  eachWord: template(["word"]).optional(),
  // Transforms, which are compiled with the mapping's own.
  id: z.unknown().optional(),
  search: request(["query", "start", "size", "page", "cursor"]).optional(),
  get: request(["id"]).optional(),
  fromItem: z
    .array(
      section({ get: text.optional(), search: text.optional() }).refine(
        ({ get, search }) => !get !== !search,
        "needs either get or search",
      ),
      { error: "must be a list of steps" },
    )
    .prefault([]),
});

export type Service = z.output<typeof serviceSchema>;
export type RequestTemplate = NonNullable<Service["search"]>;

export function readService({ service, entry }: Definition): Service {
  const { data, error } = serviceSchema.safeParse(
    Object.fromEntries([...service].map(([key, { value }]) => [key, value])),
  );
  checkAll(error?.issues ?? [], ({ path: [key = "", ...rest], message }) =>
    rest.reduce((at, step) => at.member(step), service.get(String(key)) ?? entry).fail(message),
  );
  return data as Service;
}
