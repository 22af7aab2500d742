import type { IncomingHttpHeaders } from "node:http";
import { type Fault, InputError, messageOf } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { ItemEvent } from "../../model/item.js";
import { grouped, MAX_CONTAINERS, MOST_FAULTS } from "../../model/limits.js";
import { parseEvents } from "../../pipeline/accept.js";
import { HttpError } from "../common/routes/problems.js";

/**
 * The events in a request: one, an array, JSON Lines, or a CloudEvent in either mode. It goes by the content, since
 * publishers are careless with media types.
 */
export function eventsInBody(body: Buffer, headers: IncomingHttpHeaders, repository?: string): ItemEvent[] {
  const text = decode(body, headers["content-type"]);
  if (!text.trim()) throw new InputError("the body is empty");
  if (holdsTooManyContainers(text))
    throw new HttpError(
      413,
      `The body holds more than ${grouped(MAX_CONTAINERS)} objects and lists. Send fewer at once.`,
    );
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    return eventsInLines(text, error, repository);
  }
  const specversion = headers["ce-specversion"];
  return parseEvents(
    specversion
      ? { specversion, id: headers["ce-id"], type: headers["ce-type"], source: headers["ce-source"], data }
      : data,
    repository,
  );
}

function decode(body: Buffer, mediaType = ""): string {
  const charset = /charset="?([\w-]+)/i.exec(mediaType)?.[1] ?? "utf-8";
  try {
    return new TextDecoder(charset, { fatal: true }).decode(body);
  } catch (error) {
    if (error instanceof RangeError) throw new HttpError(415, `The charset ${charset} is not supported. Send UTF-8.`);
    throw new InputError(`the body is not valid ${charset}`);
  }
}

/** Counts objects and lists without parsing. Parsing millions of them would hold up every other request. */
function holdsTooManyContainers(text: string): boolean {
  if (text.length <= MAX_CONTAINERS) return false;
  let count = 0;
  let inString = false;
  for (let at = 0; at < text.length && count <= MAX_CONTAINERS; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (character === "\n") inString = false;
    else if (inString && character === "\\") at++;
    else if (!inString && (character === "{" || character === "[")) count++;
  }
  return count > MAX_CONTAINERS;
}

function eventsInLines(text: string, wholeError: unknown, repository?: string): ItemEvent[] {
  const events: ItemEvent[] = [];
  const faults: Fault[] = [];
  let anyJson = false;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (faults.length >= MOST_FAULTS) break;
    if (!line.trim()) continue;
    try {
      const data: unknown = JSON.parse(line);
      anyJson ||= line.startsWith("{");
      events.push(parseEvent(data, repository));
    } catch (error) {
      const found = error instanceof InputError ? error.faults : [{ at: "", message: `not JSON: ${messageOf(error)}` }];
      for (const { at, message } of found) faults.push({ at: `line ${index + 1}${at && `, ${at}`}`, message });
    }
  }
  // A broken document that was laid out over many lines has one fault, not one for each line.
  if (!anyJson) throw new InputError(`the body is not JSON: ${messageOf(wholeError)}`);
  if (faults.length > 0) throw new InputError(faults);
  return events;
}
