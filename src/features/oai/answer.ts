// Answers the six verbs from the published records.
import { setOf } from "../../formats/write/cerif/record.js";
import { type Attributes, type Content, element, serialise } from "../../formats/write/markup.js";
import { errorXml, type Header, headerXml, REPLY_END, recordXml, replyStart } from "../../formats/write/oai-reply.js";
import { quote } from "../../model/untrusted.js";
import type { Database } from "../../store/database.js";
import { type Endpoint, formatList, identity, setList } from "./describe.js";
import { editionDates, responseDate } from "./editions.js";
import { oaiIdentifier, readIdentifier } from "./identifiers.js";
import { FORMATS, SETS, WORKS } from "./offer.js";
import { findRecord, readPage, type Selection, type ServedRecord } from "./read-records.js";
import { lastSecond, type OaiRequest, ProtocolError, readRequest } from "./request.js";
import { badToken, readToken, writeToken } from "./token.js";

const URI = /^[a-z][a-z\d+.-]*:(?!\/\/)([\w.!~*'();/?:@&=+$,-]|%[\da-f]{2})+$/i;

export interface Context {
  readonly database: Database;
  readonly endpoint: Endpoint;
  /** Publishes what has changed. It is called only for a request that reads records. */
  catchUp(): Promise<void>;
}

/** The whole reply to a request, also when that is one of the protocol's errors. */
export async function answer(context: Context, given: URLSearchParams): Promise<string> {
  let request: OaiRequest | undefined;
  let date: Date | undefined;
  let body: string;
  try {
    request = readRequest(given);
    if (request.identifier ?? request.metadataPrefix ?? request.resumptionToken) await context.catchUp();
    date = await responseDate(context.database.db);
    body = await answerVerb(context, request, date);
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    body = errorXml(error.code, error.message);
  }
  date ??= await responseDate(context.database.db);
  return `${replyStart(date, repeated(request), context.endpoint.baseUrl)}${body}\n${REPLY_END}`;
}

/** A reply repeats the arguments, unless they were faulty. An identifier that is no URI would make the reply invalid. */
function repeated(request: OaiRequest | undefined): Attributes {
  return { ...request, identifier: URI.exec(request?.identifier ?? "")?.[0] };
}

async function answerVerb(context: Context, request: OaiRequest, date: Date): Promise<string> {
  const { verb, identifier, metadataPrefix = "" } = request;
  const described = (content: Content): string => serialise(element(verb, {}, content));
  switch (verb) {
    case "Identify":
      return described(identity(context.endpoint, (await editionDates(context.database.db)).first ?? date));
    case "ListMetadataFormats":
      // Every record is in every format, so one of them shows whether it exists.
      if (identifier !== undefined) await recordNamed(context, identifier, "oai_dc");
      return described(formatList());
    case "ListSets":
      if (request.resumptionToken !== undefined) throw badToken();
      return described(setList());
    case "GetRecord": {
      const record = await recordNamed(context, identifier ?? "", offeredPrefix(metadataPrefix));
      return `<GetRecord>${recordXml(headerOf(context.endpoint, record), record.metadata)}</GetRecord>`;
    }
    case "ListIdentifiers":
    case "ListRecords":
      return page(context, request);
  }
}

async function page({ database, endpoint }: Context, request: OaiRequest): Promise<string> {
  const { verb, resumptionToken } = request;
  const selection = resumptionToken === undefined ? selectionOf(request) : readToken(resumptionToken);
  const withMetadata = verb === "ListRecords";
  const { records, hasMore } = await readPage(database, selection, withMetadata);
  const last = records.at(-1);
  if (!last) throw new ProtocolError("noRecordsMatch", "No record matches.");

  const lines = records.map((record) => {
    const header = headerOf(endpoint, record);
    return withMetadata ? recordXml(header, record.metadata) : headerXml(header);
  });
  // The last of several pages must have an empty token.
  const token = hasMore ? writeToken(selection, last) : undefined;
  if (token || resumptionToken) lines.push(serialise(element("resumptionToken", {}, token)));
  return `<${verb}>\n${lines.join("\n")}\n</${verb}>`;
}

function selectionOf({ metadataPrefix = "", set: spec, from, until }: OaiRequest): Selection {
  const prefix = offeredPrefix(metadataPrefix);
  const set = SETS.find((one) => one.spec === spec);
  if (spec && !set) throw new ProtocolError("noRecordsMatch", `There is no set ${quote(spec)}. ListSets names them.`);
  return { prefix, set, from: from ? new Date(from) : undefined, until: until ? lastSecond(until) : undefined };
}

function offeredPrefix(prefix: string): string {
  const offered = FORMATS.map((format) => format.prefix);
  if (offered.includes(prefix)) return prefix;
  throw new ProtocolError(
    "cannotDisseminateFormat",
    `There is no format ${quote(prefix)}. Use ${offered.join(" or ")}.`,
  );
}

async function recordNamed({ database, endpoint }: Context, identifier: string, prefix: string): Promise<ServedRecord> {
  const name = readIdentifier(endpoint.repositoryIdentifier, identifier);
  const record = name && (await findRecord(database.db, prefix, name));
  if (!record) throw new ProtocolError("idDoesNotExist", `There is no record ${quote(identifier)}.`);
  return record;
}

function headerOf({ repositoryIdentifier }: Endpoint, record: ServedRecord): Header {
  const { kind, datestamp, isWork, isDeleted } = record;
  const sets = isWork ? [setOf(kind).spec, WORKS.spec] : [setOf(kind).spec];
  return { identifier: oaiIdentifier(repositoryIdentifier, record), datestamp, sets, isDeleted };
}
