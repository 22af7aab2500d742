import { OAI_FORMATS } from "../../oai/formats.js";
import type { FileFormat } from "../source.js";

const FIRST_ELEMENT = /^(?:\s*(?:<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->|<!DOCTYPE[^>]*>))*\s*<([\w.:-]+)([^>]*)>/;
const ENVELOPE = /<([\w-]+:)?OAI-PMH[\s>]|<([\w-]+:)?record\b[^<]*<([\w-]+:)?header[\s>]/;

/** Saved OAI-PMH replies, records without their envelope, and metadata without its record. */
export const oai: FileFormat = {
  names: ["oai", "oai-pmh"],
  recognises: ({ head }) => /^\s*</.test(head) && (ENVELOPE.test(head) || bareRoot(head) !== undefined),
  async *read(source, options) {
    yield* (await import("../xml/oai-xml.js")).readOaiEvents(source, bareRoot(source.head), options);
  },
  async *importRecords(source, options) {
    yield* (await import("../xml/oai-xml.js")).readOaiWorks(source, bareRoot(source.head), options);
  },
};

/** The name of the first element, if that is the root of a metadata format. */
function bareRoot(head: string): string | undefined {
  const [, name, attributes = ""] = FIRST_ELEMENT.exec(head) ?? [];
  return !ENVELOPE.test(head) && OAI_FORMATS.some(({ namespace }) => namespace.test(attributes)) ? name : undefined;
}
