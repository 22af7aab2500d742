// Checks a request's arguments against OAI-PMH 2.0.
import { quote } from "../../model/untrusted.js";

type ErrorCode =
  "badArgument" | "badResumptionToken" | "badVerb" | "cannotDisseminateFormat" | "idDoesNotExist" | "noRecordsMatch";

/** An error of the protocol's own, which is sent with HTTP status 200. */
export class ProtocolError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

type Argument = "identifier" | "metadataPrefix" | "from" | "until" | "set" | "resumptionToken";

interface Arguments {
  readonly required: readonly Argument[];
  readonly optional: readonly Argument[];
}

const LIST: Arguments = { required: ["metadataPrefix"], optional: ["from", "until", "set", "resumptionToken"] };

const VERBS = {
  Identify: { required: [], optional: [] },
  ListMetadataFormats: { required: [], optional: ["identifier"] },
  ListSets: { required: [], optional: ["resumptionToken"] },
  GetRecord: { required: ["identifier", "metadataPrefix"], optional: [] },
  ListIdentifiers: LIST,
  ListRecords: LIST,
} as const satisfies Record<string, Arguments>;

export type Verb = keyof typeof VERBS;
export type OaiRequest = { readonly verb: Verb } & Readonly<Partial<Record<Argument, string>>>;

const TIME = { fits: isTime, wanted: "a day as YYYY-MM-DD, or a time as YYYY-MM-DDThh:mm:ssZ" };
const SYNTAX: Readonly<Partial<Record<Argument, { fits(text: string): boolean; wanted: string }>>> = {
  metadataPrefix: { fits: (text) => /^[\w.!~*'()-]+$/.test(text), wanted: "a prefix from ListMetadataFormats" },
  set: { fits: (text) => /^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$/.test(text), wanted: "a setSpec from ListSets" },
  from: TIME,
  until: TIME,
};

export function readRequest(given: URLSearchParams): OaiRequest {
  const verb = readVerb(given.getAll("verb"));
  const { required, optional }: Arguments = VERBS[verb];
  const request: { verb: Verb } & Partial<Record<Argument, string>> = { verb };
  for (const [key, value] of given) {
    if (key === "verb") continue;
    const name = [...required, ...optional].find((one) => one === key);
    if (!name) throw badArgument(`${verb} takes no argument ${quote(key)}.`);
    if (name in request) throw badArgument(`${name} is given twice.`);
    const syntax = SYNTAX[name];
    if (syntax && !syntax.fits(value)) throw badArgument(`${name} must be ${syntax.wanted}, not ${quote(value)}.`);
    request[name] = value;
  }
  if (request.resumptionToken !== undefined) {
    if (Object.keys(request).length > 2) throw badArgument("resumptionToken must be the only argument beside verb.");
    return request;
  }
  const missing = required.find((name) => !request[name]);
  if (missing) throw badArgument(`${verb} needs the argument ${missing}.`);
  const { from, until } = request;
  if (from && until && from.length !== until.length)
    throw badArgument("from and until must both be days, or both times.");
  if (from && until && from > until) throw badArgument("from is later than until.");
  return request;
}

/** The last second that `until` includes. */
export function lastSecond(until: string): Date {
  return new Date(until.includes("T") ? until : `${until}T23:59:59Z`);
}

function readVerb([verb, ...others]: readonly string[]): Verb {
  if (verb !== undefined && others.length === 0 && Object.hasOwn(VERBS, verb)) return verb as Verb;
  throw new ProtocolError("badVerb", `Give verb once, as one of: ${Object.keys(VERBS).join(", ")}.`);
}

/** `Date` takes 30 February for a day in March, so the text must also come back the same. XML Schema has no year 0. */
function isTime(text: string): boolean {
  if (!/^(?!0000)\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/.test(text) || Number.isNaN(Date.parse(text))) return false;
  return new Date(text).toISOString().startsWith(text.replace("Z", ""));
}

function badArgument(message: string): ProtocolError {
  return new ProtocolError("badArgument", message);
}
