/** A metadata format that can be read. Its name is that of its mapping in `mappings/files/`. */
export interface OaiFormat {
  readonly name: string;
  /** What repositories call it, in lower case and in the order of preference. */
  readonly prefixes: readonly string[];
  readonly namespace: RegExp;
  /** Leads from a record's `metadata` to the element at which the mapping's paths start. */
  readonly root: string;
}

/**
 * The richest first. DSpace's own two hold every field with its authority keys, and its other formats are made from
 * them. Some versions of its `dim` give a value the key of a neighbour, which `xoai` never does.
 */
export const OAI_FORMATS: readonly OaiFormat[] = [
  { name: "xoai", prefixes: ["xoai"], namespace: /lyncode\.com\/xoai/, root: "metadata[element]" },
  { name: "dim", prefixes: ["dim"], namespace: /dspace\.org\/xmlns\/dspace\/dim/, root: "dim" },
  {
    name: "oai_openaire",
    prefixes: ["oai_openaire"],
    namespace: /namespace\.openaire\.eu\/schema\/oaire/,
    // Its root is called `resource`, like DataCite's, so it is recognised by elements that DataCite lacks.
    root: `resource[resourceType/@uri or description or rights or file or licenseCondition or citationTitle
      or fundingReferences/*/fundingStream]`,
  },
  {
    name: "oai_datacite",
    prefixes: ["oai_datacite", "oai_datacite4", "datacite", "datacite4", "oai_datacite3", "datacite3"],
    namespace: /datacite\.org\/(schema\/kernel|oai)/,
    root: "resource | oai_datacite/resource | oai_datacite/payload/resource",
  },
  { name: "oai_dc", prefixes: ["oai_dc"], namespace: /openarchives\.org\/OAI\/2\.0\/oai_dc/, root: "dc" },
];

export const READABLE_FORMATS: string = OAI_FORMATS.map(({ name }) => name).join(", ");

export interface OfferedFormat {
  readonly prefix: string;
  readonly namespace: string;
}

/**
 * Those of a repository's prefixes that can be read, the richest first. A repository may choose any prefix, so a format
 * is also recognised by its namespace.
 */
export function readablePrefixes(offered: readonly OfferedFormat[]): string[] {
  const ranked = OAI_FORMATS.flatMap(({ prefixes, namespace }) => [
    ...prefixes.flatMap((usual) => offered.filter(({ prefix }) => prefix.toLowerCase() === usual)),
    ...offered.filter((format) => namespace.test(format.namespace)),
  ]);
  return [...new Set(ranked.map(({ prefix }) => prefix))];
}
