import { STATUS_CODES } from "node:http";
import type { FastifyError, FastifyReply } from "fastify";
import { ConfigError, type Fault, InputError, isSourceError, messageOf, NotFoundError } from "../../../model/errors.js";
import { MOST_FAULTS } from "../../../model/limits.js";
import type { Installation } from "../../../pipeline/installation.js";
import { isOutage } from "../../../store/database.js";
import type { App } from "./app.js";

export class HttpError extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

const SOURCE_STATUSES = { "not-found": 404, "bad-request": 400, refused: 502, unavailable: 502 } as const;
const FAULTS_IN_DETAIL = 5;

/** Makes every error an RFC 9457 problem. */
export function answerWithProblems(app: App, installation: Installation): void {
  app.setErrorHandler((error, _, reply) => sendError(reply, error, installation));
  app.setNotFoundHandler((request, reply) =>
    send(reply, 404, `There is no route ${request.method} ${request.url.split("?")[0]}.`),
  );
}

export function sendError(reply: FastifyReply, error: unknown, installation: Installation): void {
  const { code, statusCode = 500, validation } = error as Partial<FastifyError>;
  if (error instanceof InputError) {
    sendFaults(reply, error.faults);
  } else if (validation) {
    sendFaults(
      reply,
      validation.map(({ instancePath, message = "is wrong" }) => ({
        at: instancePath.slice(1).replaceAll("/", "."),
        message,
      })),
    );
  } else if (error instanceof ConfigError) {
    send(reply, 400, error.message);
  } else if (error instanceof NotFoundError) {
    send(reply, 404, error.message);
  } else if (isSourceError(error)) {
    send(reply, SOURCE_STATUSES[error.failure], error.message);
  } else if (code === "FST_ERR_CTP_INVALID_MEDIA_TYPE") {
    send(reply, 415, "Send the body with `Content-Type: application/json`.");
  } else if (code === "FST_ERR_CTP_BODY_TOO_LARGE") {
    const mebibytes = reply.request.routeOptions.bodyLimit / 2 ** 20;
    send(reply, 413, `The body is larger than the ${mebibytes} MiB that this route takes.`);
  } else if (statusCode < 500 || error instanceof HttpError) {
    send(reply, statusCode, messageOf(error));
  } else if (isOutage(error)) {
    void installation.recover(error);
    send(reply.header("retry-after", "5"), 503, "The database is not available. Try again shortly.");
  } else {
    installation.log.error({ err: error }, "a request failed");
    send(reply, 500, "The request failed. The server's log has the cause.");
  }
}

export function sendFaults(reply: FastifyReply, faults: readonly Fault[], status = 400): void {
  const more =
    faults.length > FAULTS_IN_DETAIL
      ? `; and ${faults.length < MOST_FAULTS ? "" : "at least "}${faults.length - FAULTS_IN_DETAIL} more`
      : "";
  send(reply, status, new InputError(faults.slice(0, FAULTS_IN_DETAIL)).message + more, faults.slice(0, MOST_FAULTS));
}

function send(reply: FastifyReply, status: number, detail: string, errors?: readonly Fault[]): void {
  void reply
    .code(status)
    .type("application/problem+json")
    .send({ type: "about:blank", title: STATUS_CODES[status], status, detail, errors });
}
