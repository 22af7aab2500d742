import type { Genre, WorkType } from "../../../model/work-type.js";
import { element, type Markup } from "../markup.js";

/** CERIF's kinds of research output. Each takes its types from a list of its own. */
export type OutputKind = "Publication" | "Product" | "Patent";

export interface CoarType {
  readonly kind: OutputKind;
  readonly code: string;
}

export const JOURNAL: CoarType = { kind: "Publication", code: "c_0640" };
export const BOOK: CoarType = { kind: "Publication", code: "c_2f33" };

const OTHER_KINDS: Readonly<Partial<Record<Genre, OutputKind>>> = {
  dataset: "Product",
  software: "Product",
  product: "Product",
  patent: "Patent",
};

export function coarType({ genre, code }: WorkType): CoarType {
  return { kind: OTHER_KINDS[genre] ?? "Publication", code };
}

export function typeElement({ kind, code }: CoarType): Markup {
  const xmlns = `https://www.openaire.eu/cerif-profile/vocab/COAR_${kind}_Types`;
  return element("Type", { xmlns }, `http://purl.org/coar/resource_type/${code}`);
}
