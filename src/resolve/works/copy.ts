import type { Item } from "../../model/item.js";
import { plainText } from "../../model/markup.js";
import { type Metadata, unrestricted } from "../../model/metadata.js";
import { numberingOf } from "../../model/numbering.js";
import { readSets } from "../../model/tables.js";
import { fold, tidy } from "../../model/text.js";
import { isOutput, isPublicOutput } from "../../model/work.js";
import { filledField, issuedOf, publicTexts, WORK_FIELDS } from "../../model/work-fields.js";
import { publicIdentifiers } from "../../model/work-identifiers.js";
import { type WorkType, workTypeOf } from "../../model/work-type.js";
import { type Place, readPlace } from "./place.js";
import { readTitle, type Title } from "./title.js";

/** An item, read as one copy of a work. Restricted values are not read, so nothing made from a copy can show them. */
export interface Copy {
  readonly item: number;
  /** Changes whenever the item's content does. */
  readonly state: string;
  readonly isPublic: boolean;
  readonly isPreprint: boolean;
  readonly type: WorkType;
  readonly writtenTitle: string | null;
  readonly title: Title;
  /** The first few. Further names tell no more, and some papers have thousands. */
  readonly authors: readonly string[];
  readonly authorCount: number;
  readonly issued: string | null;
  readonly year: number | null;
  /** By scheme. */
  readonly identifiers: Readonly<Record<string, string>>;
  readonly place: Place;
}

const AUTHOR_FIELDS = ["dc.contributor.author", "dc.creator", "dcterms.creator", "dc.contributor.editor"];
const MOST_AUTHORS = 12;
/** The ids that databases give to their records, beside those that enrichment looks up. */
const DATABASE_IDS = {
  pmcid: { field: "dc.identifier.pmcid", shape: /PMC(\d+)/i },
  scopus: { field: "dc.identifier.scopus", shape: /(?:^|2-s2\.0-)(\d{9,12})$/ },
  wos: { field: "dc.identifier.isi", shape: /^(?:WOS:|ISI:)?([\dA-Z]{15})$/i },
};
const SERVERS = readSets("works/preprint-servers", ["doi", "name"], (entry, label) =>
  label === "doi" ? entry : fold(entry),
);
const [SERVER_DOIS, SERVER_NAMES] = [[...SERVERS.doi], [...SERVERS.name]];
const ARXIV_DOI = "10.48550/arxiv.";
/** The journals of this prefix put letters after it, and its preprint servers a number. */
const BIORXIV_DOI = /^10\.1101\/\d/;

/** Null for an item that has no work. */
export function readCopy(item: number, content: Item, state = ""): Copy | null {
  if (!isOutput(content)) return null;
  const metadata = unrestricted(content.metadata);
  const texts = (field: string): string[] => publicTexts(metadata, field);
  const firstOf = (fields: readonly string[]): string[] => texts(filledField(metadata, fields));

  const [title, ...translations] = firstOf(WORK_FIELDS.title);
  const authors = firstOf(AUTHOR_FIELDS);
  const issued = issuedOf(metadata);
  const year = issued ? Number(issued.slice(0, 4)) : null;
  const place = readPlace(firstOf(WORK_FIELDS.container)[0] ?? "", numberingOf(metadata), year);
  const [type, identifiers] = [workTypeOf(metadata), identifiersOf(metadata, texts)];
  return {
    item,
    state,
    isPublic: isPublicOutput(content),
    isPreprint: type.genre === "preprint" || isOnPreprintServer(identifiers.doi, place),
    type,
    writtenTitle: title === undefined ? null : tidy(plainText(title)),
    title: readTitle(title ?? "", [...translations, ...texts("dc.title.alternative")].slice(0, 3)),
    authors: authors.slice(0, MOST_AUTHORS),
    authorCount: authors.length,
    issued,
    year,
    identifiers,
    place,
  };
}

function identifiersOf(metadata: Metadata, texts: (field: string) => string[]): Record<string, string> {
  const found: Record<string, string> = publicIdentifiers(metadata);
  if (found.doi?.startsWith(ARXIV_DOI)) found.arxiv ??= found.doi.slice(ARXIV_DOI.length);
  for (const [scheme, { field, shape }] of Object.entries(DATABASE_IDS)) {
    const id = shape.exec(texts(field)[0] ?? "")?.[1];
    if (id) found[scheme] = id.toLowerCase();
  }
  return found;
}

export function isPreprintDoi(doi: string): boolean {
  return BIORXIV_DOI.test(doi) || SERVER_DOIS.some((start) => doi.startsWith(start));
}

/** An article's record may give the DOI of its preprint, so a volume of a journal outweighs the DOI. */
function isOnPreprintServer(doi: string | undefined, { venue, volume }: Place): boolean {
  const name = fold(venue.slice(0, 40));
  return SERVER_NAMES.some((start) => name.startsWith(start)) || (!!doi && isPreprintDoi(doi) && !(venue && volume));
}
