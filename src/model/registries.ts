// The registries that can be loaded, in the words that commands, the API and the admin page use for them.

export const REGISTRY_NAMES = ["ror", "journals"] as const;
export type RegistryName = (typeof REGISTRY_NAMES)[number];

/** A registry is made of lists, each published as one file. */
export const LIST_LABELS = { ror: "ROR", nlm: "NLM", doaj: "DOAJ", "issn-l": "ISSN-L" } as const;
export type ListName = keyof typeof LIST_LABELS;

interface RegistryDescription {
  readonly label: string;
  /** The type of entity that is matched against it. */
  readonly entity: string;
  /** What it would add, as a sentence. */
  readonly adds: string;
  /** How to get it on the command line, as a sentence. */
  readonly howTo: string;
}

export const REGISTRIES: Readonly<Record<RegistryName, RegistryDescription>> = {
  ror: {
    label: "Organisations and funders (ROR)",
    entity: "orgunit",
    adds: "The ROR registry would join the acronyms, translations and former names of organisations, and add their ROR ids.",
    howTo: "`cris registry update` fetches it.",
  },
  journals: {
    label: "Journals",
    entity: "journal",
    adds: "A list of journals would join their abbreviations, and add their other ISSNs.",
    howTo: "`cris registry load journals FILE` takes NLM's J_Medline.txt, DOAJ's CSV or the ISSN-L table.",
  },
};

export interface LoadedList {
  readonly registry: RegistryName;
  readonly list: ListName;
  /** The name of the file that was loaded, without its endings. */
  readonly release: string;
  readonly records: number;
  readonly loadedAt: string;
}

/** What loading or updating came to. */
export interface RegistryLoad extends LoadedList {
  /** False if an update found that the newest release was loaded already. */
  readonly changed: boolean;
  /** The copy that it took the place of. */
  readonly replaced: LoadedList | null;
}

export interface RegistryStatus {
  readonly lists: readonly LoadedList[];
  /** The registries of which no list is loaded. */
  readonly missing: readonly RegistryName[];
}

/** Those of the missing registries that entities of these types would have been matched against. */
export function usefulRegistries(
  missing: readonly RegistryName[],
  createdByType: Readonly<Record<string, number>>,
): RegistryName[] {
  return missing.filter((name) => (createdByType[REGISTRIES[name].entity] ?? 0) > 0);
}
