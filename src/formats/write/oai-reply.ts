// The parts of an OAI-PMH reply, for the CERIF export and for the endpoint. They are text, so that a list can be
// written piece by piece, and stored metadata need not be parsed again.
import { type Attributes, each, element, serialise } from "./markup.js";

export interface Header {
  readonly identifier: string;
  readonly datestamp: Date;
  readonly sets: readonly string[];
  readonly isDeleted?: boolean;
}

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const REPLY_END = "</OAI-PMH>\n";
const OAI = "http://www.openarchives.org/OAI/2.0/";

/** The protocol's times are UTC, in whole seconds. */
export function oaiTime(time: Date): string {
  return time.toISOString().replace(/\.\d+/, "");
}

/** All that comes before the verb's element or the error. */
export function replyStart(date: Date, request: Attributes, baseUrl?: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="${OAI}" xmlns:xsi="${XSI}" xsi:schemaLocation="${OAI} ${OAI}OAI-PMH.xsd">
<responseDate>${oaiTime(date)}</responseDate>
${serialise(element("request", request, baseUrl))}
`;
}

export function headerXml({ identifier, datestamp, sets, isDeleted }: Header): string {
  const parts = [each("identifier", identifier), each("datestamp", oaiTime(datestamp)), each("setSpec", sets)];
  return serialise(element("header", { status: isDeleted ? "deleted" : undefined }, parts));
}

/** `metadata` is XML, or null for a deleted record. */
export function recordXml(header: Header, metadata: string | null): string {
  return `<record>${headerXml(header)}${metadata === null ? "" : `<metadata>${metadata}</metadata>`}</record>`;
}

export function errorXml(code: string, message: string): string {
  return serialise(element("error", { code }, message));
}
