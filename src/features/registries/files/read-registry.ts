import type { InputFile } from "../../../formats/read/input-file.js";
import { inspect } from "../../../formats/read/source.js";
import { InputError } from "../../../model/errors.js";
import type { ListName, RegistryName } from "../../../model/registries.js";
import type { RegistryRecord } from "../../../resolve/registries/registry.js";
import { doajList, issnLinks, nlmList } from "./journal-lists.js";
import type { ListFormat } from "./list.js";
import { rorDump } from "./ror-dump.js";
import { withUnpacked } from "./unpack.js";

interface Published {
  /** Which member of an archive to take, best first. */
  readonly members: readonly RegExp[];
  readonly formats: readonly ListFormat[];
  readonly expected: string;
}

const PUBLISHED: Readonly<Record<RegistryName, Published>> = {
  ror: {
    // Releases 1.45 to 1.74 hold both versions of the schema. Later ones hold version 2 alone, under a plain name.
    members: [/schema_v2\.json$/i, /\.json$/i],
    formats: [rorDump],
    expected: "ROR's data dump in JSON; load the ZIP archive from Zenodo, or the JSON file in it",
  },
  journals: {
    members: [/ISSN-L-to-ISSN\.txt$/i],
    formats: [nlmList, issnLinks, doajList],
    expected: "NLM's J_Medline.txt, DOAJ's journal CSV or an ISSN-L table",
  },
};

export interface PublishedList {
  readonly list: ListName;
  readonly records: AsyncIterable<readonly RegistryRecord[]>;
}

/** Recognises one of a registry's lists in a file that is plain, gzipped or zipped. Any fault is an InputError. */
export function withPublishedList<Result>(
  registry: RegistryName,
  file: InputFile,
  onProgress: (fraction: number) => void,
  use: (list: PublishedList) => Promise<Result>,
): Promise<Result> {
  const { members, formats, expected } = PUBLISHED[registry];
  return withUnpacked(file, members, async (content) => {
    if (content.size === 0) throw new InputError("the file is empty");
    const source = await inspect(content);
    const observer = { progress: onProgress, warn: () => {} };
    for (const { list, recognises, read } of formats)
      if (await recognises(source)) return use({ list, records: notEmpty(read({ ...source, observer })) });
    throw new InputError(`this is not ${expected}`);
  });
}

async function* notEmpty(chunks: PublishedList["records"]): PublishedList["records"] {
  let count = 0;
  for await (const chunk of chunks) {
    count += chunk.length;
    yield chunk;
  }
  if (count === 0) throw new InputError("the file holds no records");
}
