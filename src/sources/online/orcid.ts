import { isSourceError } from "../../model/errors.js";
import { parseIdentifier } from "../../model/identifiers.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { HitRange, Hits, ImportContext, ImportSource } from "../../plugin/import-source.js";
import { fetchOrcidRecord } from "../orcid/record.js";
import { fetchHits, fetchSection } from "../orcid/request.js";
import { NO_HITS } from "./context.js";
import { objectIn, objectsIn } from "./json-reply.js";

export const orcid: ImportSource = {
  id: "orcid",
  mapping: "sources/orcid",
  get: getPerson,

  async search(q, { start, size }, context) {
    const id = parseIdentifier("orcid", q.replaceAll("\\", ""))?.id;
    if (!id) return context.read((await fetchHits({ q, start, rows: size }, context)).text());
    const person = await unlessMissing(getPerson(id, context));
    return person ? { records: start === 0 ? [person] : [], total: 1 } : NO_HITS;
  },

  /** The reply to `/{iD}/person` is read as a record that has only this section. */
  parse(reply, { read }) {
    const person = objectIn(reply);
    const path = /^\/(.+)\/person$/.exec(String(person.path))?.[1];
    return read(path ? JSON.stringify({ "orcid-identifier": { path }, person }) : reply);
  },
};

export const orcidWorks: ImportSource = {
  id: "orcidWorks",
  mapping: "sources/orcidWorks",

  async search(query, range, context) {
    const id = parseIdentifier("orcid", query)?.id;
    return (id && (await unlessMissing(listWorks(id, range, context)))) || NO_HITS;
  },

  async get(id, context) {
    const [owner = "", code = ""] = id.split("::");
    return (await fetchWorks(owner, [code], context))[0];
  },

  /** The reply to `/{iD}/work/{put code}` is read as a list of one. */
  parse(reply, { read }) {
    const work = objectIn(reply);
    return read(work["put-code"] ? JSON.stringify({ bulk: [{ work }] }) : reply);
  },
};

async function getPerson(id: string, context: ImportContext): Promise<ImportRecord | undefined> {
  return context.map((await fetchOrcidRecord(id, context)).record);
}

/** ORCID lists all works at once, but without their contributors, so those of the page are then fetched in full. */
async function listWorks(asked: string, { start, size }: HitRange, context: ImportContext): Promise<Hits> {
  const { id, reply } = await fetchSection(asked, "works", context);
  const { records } = context.read(reply.text());
  const page = records.slice(start, start + size);
  const codes = page.flatMap((summary) => /\d+$/.exec(summary.id) ?? []);
  const full = codes.length > 0 ? await fetchWorks(id, codes, context) : [];
  return {
    records: page.map((summary) => full.find((work) => work.id === summary.id) ?? summary),
    total: records.length,
  };
}

/** In place of a work that is gone or hidden, the list has an error. */
async function fetchWorks(asked: string, codes: readonly string[], context: ImportContext): Promise<ImportRecord[]> {
  const { id, reply } = await fetchSection(asked, `works/${codes.join(",")}`, context);
  const { bulk } = objectIn(reply.text());
  if (!Array.isArray(bulk)) return [...context.read(reply.text()).records];
  // The id is made from `path`, which may be null here.
  return objectsIn(objectsIn(bulk).map(({ work }) => work)).flatMap(
    (work) => context.map({ ...work, path: `/${id}/work/${work["put-code"]}` }) ?? [],
  );
}

/** Gives undefined when the source has no such record. */
async function unlessMissing<Found>(work: Promise<Found>): Promise<Found | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isSourceError(error) && error.failure === "not-found") return undefined;
    throw error;
  }
}
