import { fold } from "../../../model/text.js";
import { element, type Markup } from "../markup.js";

/** CERIF's kinds of research output. Each takes its types from a list of its own. */
export type OutputKind = "Publication" | "Product" | "Patent";

export interface CoarType {
  readonly kind: OutputKind;
  readonly code: string;
}

export const JOURNAL: CoarType = { kind: "Publication", code: "c_0640" };
export const BOOK: CoarType = { kind: "Publication", code: "c_2f33" };
/** The most general publication, for an item that does not say what it is. */
const TEXT: CoarType = { kind: "Publication", code: "c_18cf" };

/** COAR resource types by their codes, with the names that repositories use for them. */
const NAMES: Readonly<Record<OutputKind, Readonly<Record<string, string>>>> = {
  Publication: {
    c_6501: "article, journal article",
    c_2df8fbb1: "research article",
    c_dcae04bc: "review article",
    c_beb9: "data paper",
    c_b239: "editorial",
    c_efa0: "review",
    c_ba08: "book review",
    c_2f33: "book, monograph",
    c_3248: "book chapter, book part, book section, chapter",
    c_c94f: "conference output, conference object, conference item",
    c_5794: "conference paper, proceedings paper",
    c_6670: "conference poster, poster",
    "R60J-J5BD": "conference presentation, presentation",
    c_f744: "conference proceedings",
    c_46ec: "thesis, dissertation",
    c_db06: "doctoral thesis, PhD thesis",
    c_bdcc: "master thesis, master's thesis",
    c_7a1f: "bachelor thesis, bachelor's thesis",
    c_93fc: "report",
    c_18gh: "technical report",
    c_18ws: "research report",
    c_816b: "preprint",
    c_8042: "working paper",
    c_8544: "lecture",
  },
  Product: {
    c_ddb1: "dataset",
    c_5ce6: "software",
    c_c513: "image",
    c_12ce: "video",
    c_18cc: "sound, audio",
    c_12cd: "map",
    c_e059: "learning object",
    c_1843: "product",
  },
  Patent: { c_15cd: "patent" },
};

const BY_NAME: ReadonlyMap<string, CoarType> = new Map(
  Object.entries(NAMES).flatMap(([kind, types]) =>
    Object.entries(types).flatMap(([code, names]) =>
      [code, ...names.split(",")].map((name) => [fold(name), { kind: kind as OutputKind, code }] as const),
    ),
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
