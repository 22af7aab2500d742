import { isRecord, type JsonObject } from "../../../model/untrusted.js";
import { type Chunks, mapRecords } from "../parsed.js";
import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { address } from "../works/addresses.js";
import type { Person } from "../works/people.js";
import { RawWork } from "../works/raw-work.js";
import { JsonParser } from "./json-parser.js";

export function readCslJson(source: Source): Chunks<RawWork> {
  // Zotero's web service puts the array under `items`.
  return mapRecords(parseChunks(decodeFile(source), new JsonParser([["items"]])), (item) => toWork(item as JsonObject));
}

/** The CSL that doi.org gives for a Crossref DOI also has ORCID iDs, affiliations and funders. */
function toWork(item: JsonObject): RawWork {
  const work = new RawWork();
  for (const [key, value] of Object.entries(item)) for (const text of textsOf(value)) work.add(key, text);
  return work.with({
    authors: objectsOf(item.author).map(toPerson),
    editors: objectsOf(item.editor).map(toPerson),
    funding: objectsOf(item.funder).map(({ name, award }) => ({ funder: joined(name), grants: textsOf(award) })),
    dates: isRecord(item.issued) ? datesOf(item.issued) : textsOf(item.issued),
    numbers: work.all("ISSN", "ISBN"),
  });
}

function toPerson(name: JsonObject): Person {
  const family = joined(name["dropping-particle"], name["non-dropping-particle"], name.family).replace(
    /(?<=['’]) /,
    "",
  );
  const parts = [family, joined(name.given), joined(name.suffix)].filter(Boolean);
  return {
    name: parts.join(", ") || joined(name.literal ?? name.name),
    orcid: joined(name.ORCID),
    affiliations: objectsOf(name.affiliation).map((place) => address(joined(place.name))),
  };
}

function datesOf(date: JsonObject): string[] {
  const parts = date["date-parts"];
  const start = Array.isArray(parts) && Array.isArray(parts[0]) ? parts[0] : parts;
  return [textsOf(start).join("-"), ...textsOf([date.raw, date.literal])];
}

function objectsOf(value: unknown): JsonObject[] {
  return [value]
    .flat()
    .map((one) => (typeof one === "string" ? { name: one } : one))
    .filter(isRecord);
}

function textsOf(value: unknown): string[] {
  return [value]
    .flat()
    .flatMap((one) => (typeof one === "string" || typeof one === "number" ? String(one).trim() : []));
}

function joined(...values: readonly unknown[]): string {
  return textsOf(values).filter(Boolean).join(" ");
}
