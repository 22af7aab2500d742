import {
  envelopeParser,
  nameOf,
  type ProtocolError,
  readError,
  textOf,
  unlessUnreadable,
} from "../../../formats/oai/envelope.js";
import type { OfferedFormat } from "../../../formats/oai/formats.js";
import { withPlainXml } from "../../../formats/oai/plain-xml.js";
import { parseChunks } from "../../../formats/read/text/parse-chunks.js";
import { parseInstant } from "../../../model/dates.js";
import { InputError, messageOf, SourceError } from "../../../model/errors.js";
import type { HttpClient, HttpReply } from "../../../plugin/source-context.js";
import { compileXPath } from "../../../sources/selectors/xml.js";
import { replyText } from "./reply-text.js";

/** The elements that each verb's reply is read for. */
const CONTENTS = {
  Identify: ["granularity", "deletedRecord"],
  ListMetadataFormats: ["metadataFormat"],
  ListIdentifiers: ["header"],
  ListRecords: ["record"],
  GetRecord: ["record"],
} as const;
type Verb = keyof typeof CONTENTS;

export interface Reply {
  /** By the repository's clock, in milliseconds. */
  readonly date: number;
  /** Each as text, not yet parsed. */
  readonly elements: readonly string[];
  /** What is wrong with those that could not even be cut out. */
  readonly damaged: readonly string[];
  readonly warning: string | undefined;
  /** Undefined at the end of a list. */
  readonly token: string | undefined;
}

export interface Identity {
  readonly date: number;
  readonly hasSeconds: boolean;
  /** Whether every deletion is reported, however long ago it was. */
  readonly keepsDeletions: boolean;
}

/** An error of the protocol's own, such as `badResumptionToken`. */
class OaiError extends SourceError {
  readonly code: string;

  constructor(verb: Verb, { code, message }: ProtocolError) {
    super("bad-request", `${verb} was answered with ${message}`);
    this.code = code;
  }
}

export function isOaiError(error: unknown, code: string): error is OaiError {
  return error instanceof OaiError && error.code === code;
}

const [PREFIX, NAMESPACE] = [compileXPath("metadataPrefix"), compileXPath("metadataNamespace")];

/** The repository's side of OAI-PMH. Whatever goes wrong is a `SourceError`. */
export class Provider {
  readonly #http: HttpClient;

  constructor(http: HttpClient) {
    this.#http = http;
  }

  async identify(): Promise<Identity> {
    const { date, elements } = await this.ask("Identify");
    const stated = (name: string): string => {
      const element = elements.find((one) => nameOf(one) === name);
      return element?.replace(/<[^>]*>/g, "").trim() ?? "";
    };
    return {
      date,
      hasSeconds: /ss/i.test(stated("granularity")),
      keepsDeletions: stated("deletedRecord") === "persistent",
    };
  }

  async formats(): Promise<OfferedFormat[]> {
    const offered = (root: unknown): OfferedFormat[] =>
      PREFIX.texts(root).map((prefix) => ({ prefix, namespace: NAMESPACE.texts(root)[0] ?? "" }));
    const { elements } = await this.ask("ListMetadataFormats");
    return elements.flatMap((element) => unlessUnreadable(() => withPlainXml(element, offered)) ?? []);
  }

  /** An empty list is a reply like any other, although the protocol makes it an error. */
  async ask(verb: Verb, query: Readonly<Record<string, string | undefined>> = {}): Promise<Reply> {
    const reply = await this.#http.request({ url: "", query: { verb, ...query } });
    try {
      return await readReply(verb, reply);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new SourceError("unavailable", `The reply to ${verb} cannot be read: ${messageOf(error)}`);
    }
  }
}

/** The body is checked before the status, since InvenioRDM sends the protocol's errors with 422. */
async function readReply(verb: Verb, reply: HttpReply): Promise<Reply> {
  const { text, warning } = await replyText(reply);
  if (!/<([\w-]+:)?OAI-PMH[\s>]/.test(text)) throw notOai(verb, reply.status);
  // The token comes last, so a reply that broke off would pass for the end of its list.
  if (!/<\/([\w-]+:)?OAI-PMH\s*>/.test(text)) throw new InputError("it breaks off before its end");

  const envelope = ["responseDate", "error", "resumptionToken"];
  const found: string[] = [];
  const damaged: string[] = [];
  for await (const results of parseChunks([text], envelopeParser(text, [...envelope, ...CONTENTS[verb]]))) {
    for (const result of results) {
      if (result.kind === "record") found.push(result.record);
      else damaged.push(result.message);
    }
  }
  const first = (name: string): string | undefined => {
    const element = found.find((one) => nameOf(one) === name);
    return element && textOf(element);
  };
  const errors = found.filter((element) => nameOf(element) === "error").map(readError);
  const error = errors.find(({ code }) => code !== "noRecordsMatch");
  if (error) throw new OaiError(verb, error);
  if (errors.length === 0 && !new RegExp(`<([\\w-]+:)?${verb}[\\s/>]`).test(text))
    throw new InputError(`it holds neither <${verb}> nor an error`);
  // Damage of this kind hides the resumption token, so the rest of the list would be missed.
  const fatal = damaged.find((message) => /resumptionToken|is not closed/.test(message));
  if (fatal) throw new InputError(fatal);
  return {
    date: dateOf(first("responseDate"), reply),
    elements: found.filter((element) => !envelope.includes(nameOf(element))),
    damaged,
    warning,
    token: first("resumptionToken"),
  };
}

function dateOf(responseDate: string | undefined, { headers }: HttpReply): number {
  const microseconds = parseInstant(responseDate ?? "");
  return microseconds === null ? Date.parse(String(headers.date)) || Date.now() : Math.floor(microseconds / 1000);
}

function notOai(verb: Verb, status: number): SourceError {
  if (status === 401 || status === 403) return new SourceError("refused", `${verb} was refused with HTTP ${status}`);
  const hint =
    verb === "Identify" ? ". A base URL ends in something like /oai, /oai2d, /cgi/oai2 or /server/oai/request" : "";
  // A maintenance page comes with 200, and will go away.
  return new SourceError(
    status < 300 ? "unavailable" : "bad-request",
    `${verb} was answered with HTTP ${status} and something that is not OAI-PMH${hint}`,
  );
}
