import { readTable } from "../../../model/tables.js";
import { fold } from "../../../model/text.js";
import { element, type Markup } from "../markup.js";

/** CERIF's kinds of research output. Each takes its types from a list of its own. */
const KINDS = ["Publication", "Product", "Patent"] as const;
export type OutputKind = (typeof KINDS)[number];

export interface CoarType {
  readonly kind: OutputKind;
  readonly code: string;
}

export const JOURNAL: CoarType = { kind: "Publication", code: "c_0640" };
export const BOOK: CoarType = { kind: "Publication", code: "c_2f33" };
/** The most general publication, for an item that does not say what it is. */
const TEXT: CoarType = { kind: "Publication", code: "c_18cf" };

const BY_NAME: ReadonlyMap<string, CoarType> = new Map(
  readTable("vocabularies/coar-types", KINDS).flatMap(({ label: kind, entries: [code = "", ...names] }) =>
    [code, ...names].map((name) => [fold(name), { kind, code }] as const),
  ),
);

/** The first type that is known. A name may end a URI, or a path in one of DSpace's vocabularies. */
export function coarType(names: readonly string[]): CoarType {
  return names.map((name) => BY_NAME.get(fold(name.split(/\/|::/).at(-1) ?? ""))).find(Boolean) ?? TEXT;
}

export function typeElement({ kind, code }: CoarType): Markup {
  const xmlns = `https://www.openaire.eu/cerif-profile/vocab/COAR_${kind}_Types`;
  return element("Type", { xmlns }, `http://purl.org/coar/resource_type/${code}`);
}
