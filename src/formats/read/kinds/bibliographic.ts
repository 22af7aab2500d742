// Recognising a format loads nothing; its reader and the mapping engine are loaded for a file that needs them.

import type { Chunks } from "../parsed.js";
import type { FileFormat, FormatOptions, Source } from "../source.js";
import { hasTable, tableSourceId } from "../table/read-table.js";
import { anyHeaderScore, workHeaderScore } from "../table/work-columns.js";

type Reader = (source: Source, options: FormatOptions) => Chunks<unknown>;

interface Text {
  readonly id: string;
  readonly description: string;
  readonly aliases?: readonly string[];
  readonly signature: RegExp;
  load(): Promise<Reader>;
}

const TEXTS: readonly Text[] = [
  {
    id: "bibtex",
    description: "BibTeX and BibLaTeX",
    aliases: ["bib", "biblatex"],
    signature: /^[ \t]{0,40}@[ \t]?[a-z]{1,40}\s{0,9}[{(]/im,
    load: async () => (await import("../bibtex/read-bibtex.js")).readBibtex,
  },
  {
    id: "ris",
    description: "RIS",
    signature: /^[ \t]{0,16}(TY\s{0,4}-|ER {1,2}-\s{0,9}$)/m,
    load: async () => (await import("../tagged/ris.js")).readRis,
  },
  {
    id: "endnote",
    description: "EndNote tagged text",
    aliases: ["enw"],
    signature: /^[ \t]{0,16}%[0A-Z] .*\n{1,2}[ \t]{0,16}%[0A-Z] /m,
    load: async () => (await import("../tagged/endnote.js")).readEndnote,
  },
  {
    id: "endnote-xml",
    description: "EndNote XML",
    signature: /^\s*(?=<)[\s\S]{0,2000}?<records[\s/>]/,
    load: async () => (await import("../xml/endnote-xml.js")).readEndnoteXml,
  },
  {
    id: "wos",
    description: "Web of Science plain text",
    aliases: ["isi", "ciw"],
    signature: /^(FN\b.*\n{1,2}VR\b|PT [A-Z] {0,9}\n{1,2}[A-Z][A-Z0-9] )/m,
    load: async () => (await import("../tagged/web-of-science.js")).readWebOfScience,
  },
  {
    id: "medline",
    description: "MEDLINE text, as PubMed exports it",
    aliases: ["nbib"],
    signature: /^PMID ?- /m,
    load: async () => (await import("../tagged/medline.js")).readMedline,
  },
  {
    id: "pubmed",
    description: "PubMed XML",
    aliases: ["pubmed-xml"],
    signature: /^\s*(?=<)[\s\S]{0,20000}?<Pubmed(Book)?Article(Set)?[\s/>]/,
    load: async () => (await import("../xml/pubmed-xml.js")).readPubmedXml,
  },
];

/** The sources that import records from files name. */
export const FILE_SOURCES: readonly { readonly id: string; readonly description: string }[] = [
  ...TEXTS.map(({ id, description }) => ({ id, description })),
  { id: "csl-json", description: "CSL-JSON" },
  { id: "csv", description: "Comma-separated table of works" },
  { id: "tsv", description: "Tab-separated table of works" },
  { id: "xlsx", description: "Excel workbook of works" },
];

export const BIBLIOGRAPHIC_TEXTS: readonly FileFormat[] = TEXTS.map(({ id, aliases = [], load }) => ({
  names: [id, ...aliases],
  recognises: ({ head }) => firstSignature(head) === id,
  ...readers(() => id, load),
}));

export const cslJson: FileFormat = {
  names: ["csl-json", "json", "jsonl", "ndjson"],
  recognises: ({ head }) =>
    /^\s*[[{]/.test(head) &&
    !/"(metadata|item|specversion|_embedded|message-type)"\s*:/.test(head) &&
    /"(title|container-title|issued|DOI)"\s*:/.test(head),
  ...readers(
    () => "csl-json",
    async () => (await import("../json/csl-json.js")).readCslJson,
  ),
};

/** Its records are laid out as rows, so the mapping of tables reads them. */
export const nestedWorks: FileFormat = {
  names: ["works-json", "json", "jsonl", "ndjson"],
  recognises: async (source) =>
    /^\s*[[{]/.test(source.head) &&
    !/"(dc\.[\w.]+|specversion|_embedded|message-type|container-title|date-parts)"\s*:/.test(source.head) &&
    (await import("../json/nested-works.js")).hasNestedWorks(source),
  ...readers(
    () => "csv",
    async () => (await import("../json/nested-works.js")).readNestedWorks,
  ),
};

export const eprintsXml: FileFormat = {
  names: ["eprints-xml"],
  recognises: ({ head }) => /^\s*(?:<[?!][^>]{0,500}>\s*){0,5}<eprints[\s/>]/.test(head),
  ...readers(
    () => "csv",
    async () => (await import("../xml/eprints-xml.js")).readEprintsXml,
  ),
};

export const workTable: FileFormat = {
  names: ["csv", "tsv", "xlsx"],
  recognises: (source) => hasTable(source, workHeaderScore),
  ...readers(
    (source) => tableSourceId(source, workHeaderScore),
    async () => (await import("../table/read-works.js")).readWorks,
  ),
};

/** Never recognised by content, since any table could be read by position. It needs `--format positional`. */
export const positionalTable: FileFormat = {
  names: ["positional"],
  recognises: () => false,
  ...readers(
    (source) => tableSourceId(source, anyHeaderScore),
    async () => (await import("../table/read-works.js")).readPositional,
  ),
};

/** A note in one format may quote a record in another, so the signature that comes first decides. */
function firstSignature(head: string): string | undefined {
  const found = TEXTS.map(({ id, signature }) => ({ id, at: head.search(signature) })).filter(({ at }) => at >= 0);
  return found.sort((one, other) => one.at - other.at)[0]?.id;
}

function readers(
  idOf: (source: Source) => string | Promise<string>,
  load: () => Promise<Reader>,
): Pick<FileFormat, "read" | "importRecords"> {
  const open = (source: Source) => Promise.all([import("../works/map-works.js"), load(), idOf(source)]);
  return {
    async *importRecords(source, options) {
      const [{ mapWorks }, read, id] = await open(source);
      yield* mapWorks(id, read(source, options), options);
    },
    async *read(source, options) {
      const [{ mapItems }, read, id] = await open(source);
      yield* mapItems(id, read(source, options), options);
    },
  };
}
