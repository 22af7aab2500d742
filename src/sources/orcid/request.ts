import { SourceError } from "../../model/errors.js";
import type { HttpReply, HttpRequest, SourceContext } from "../../plugin/source-context.js";
import { type TokenIssuer, withToken } from "../http/access-token.js";
import { textAt } from "../http/text-at.js";

const ISSUER: TokenIssuer = { name: "ORCID", source: "orcid", scope: "/read-public" };
const ORCID_IDS = /\d{4}-\d{4}-\d{4}-\d{3}[\dX]/g;
const MAX_MERGES = 5;

// ORCID's `error-code`s. The HTTP status does not tell these states apart: most of them share 409.
const MERGED = 9007;
const CLOSED: ReadonlyMap<number, string> = new Map([
  [9018, "is locked"],
  [9036, "has not been claimed by its owner"],
  [9044, "has been deactivated"],
]);

/** A part of the record behind an iD, such as `works`, and the iD that it has now, which differs after a merge. */
export async function fetchSection(
  asked: string,
  section: string,
  context: SourceContext,
): Promise<{ id: string; reply: HttpReply }> {
  // The iD becomes part of a path.
  if (!isId(asked)) throw new SourceError("bad-request", `${JSON.stringify(asked)} is not an ORCID iD`);
  let id = asked;
  const subject = (): string => `ORCID record ${id === asked ? id : `${id}, which replaced ${asked},`}`;
  for (let merges = 0; merges <= MAX_MERGES; merges++) {
    const reply = await send({ url: `${id}/${section}` }, subject(), context);
    // The client follows the redirect of a merged iD.
    id = new URL(reply.url).pathname.match(ORCID_IDS)?.at(-1) ?? id;
    if (reply.status === 200) return { id, reply };
    const successor = successorIn(reply, id);
    if (!successor) throw failureOf(reply, subject());
    id = successor;
  }
  throw new SourceError("bad-request", `ORCID record ${asked} leads through more than ${MAX_MERGES} merges`);
}

export async function fetchHits(query: HttpRequest["query"], context: SourceContext): Promise<HttpReply> {
  const subject = "ORCID's search";
  const reply = await send({ url: "expanded-search/", query }, subject, context);
  if (reply.status !== 200) throw failureOf(reply, subject);
  return reply;
}

export function isId(text: string): boolean {
  return text.match(ORCID_IDS)?.[0] === text;
}

function send(request: HttpRequest, subject: string, context: SourceContext): Promise<HttpReply> {
  return withToken(ISSUER, context, async (headers) => {
    const reply = await context.http.request({ ...request, headers: { accept: "application/json", ...headers } });
    if (reply.status === 401) throw failureOf(reply, subject);
    return reply;
  });
}

function errorBodyOf(reply: HttpReply): unknown {
  try {
    return reply.json();
  } catch {
    // The status still says enough.
    return undefined;
  }
}

/** Without a Location header, the surviving iD is only to be had from the message, which names the old one too. */
function successorIn(reply: HttpReply, id: string): string | undefined {
  const error = errorBodyOf(reply);
  if (Number(textAt(error, "error-code")) !== MERGED) return undefined;
  const messages = ["developer-message", "user-message"].map((key) => textAt(error, key));
  return messages
    .join(" ")
    .match(ORCID_IDS)
    ?.find((named) => named !== id);
}

/** The error for a failed request. ORCID's own message is not quoted, since it repeats a rejected token. */
function failureOf(reply: HttpReply, subject: string): SourceError {
  const { status } = reply;
  const code = Number(textAt(errorBodyOf(reply), "error-code"));
  const state = code === MERGED ? "was merged into a record that ORCID does not name" : CLOSED.get(code);
  if (state) return new SourceError("not-found", `${subject} ${state}`);
  if (status === 404 || status === 410) return new SourceError("not-found", `${subject} does not exist`);
  const answer = `${subject} could not be read: HTTP ${status}${code ? `, error ${code}` : ""}`;
  if (status === 401 || status === 403) {
    return new SourceError("refused", `${answer}. Check clientId and clientSecret under sources.orcid`);
  }
  // A success without a record, such as 204, comes from something in between and is likely to pass.
  return new SourceError(status < 300 ? "unavailable" : "bad-request", answer);
}
