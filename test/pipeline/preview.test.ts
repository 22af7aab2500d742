import fc from "fast-check";
import { expect, test } from "vitest";
import { previewReprocess, reprocess } from "../../src/features/operations/reprocess.js";
import { rollBack } from "../../src/features/rollback/rollback.js";
import { setSetting } from "../../src/features/settings/settings.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, deletion, generated, item, JOURNAL, referenced } from "../support/items.js";
import { load } from "../support/loads.js";

const author = fc.constantFrom(
  ...[
    "Quillfeather, A.",
    "Quillfeather, Ada",
    "Quillfeather, Ada B.",
    "Thistledown, B.",
    "Thistledown, Barnaby",
    "et al.",
  ],
  generated("Marmalade, Zoe", "7", "staff"),
  referenced("Marmalade, Z.", "7", "staff"),
);
const id = fc.constantFrom("1", "2", "3", "4", "5", "6");
const fields = fc.record({
  [AUTHOR]: fc.array(author, { maxLength: 3 }),
  [AFFILIATION]: fc.subarray(["Tarn University", "Univ. of Tarn", "University of Tarn, Tarnwick"]),
  [JOURNAL]: fc.subarray(["Annals of Unlikely Weather", "Ann. Unlikely Weather"], { maxLength: 1 }),
});
const record = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(id, fields).map(([id, fields]) => item(id, fields)) },
  id.map((id) => deletion(id)),
);
const step = fc.record({
  records: fc.array(record, { minLength: 1, maxLength: 7 }),
  complete: fc.boolean(),
  create: fc.boolean(),
  field: fc.constantFrom(undefined, AUTHOR, JOURNAL),
  takeBack: fc.boolean(),
});

test("a preview equals its result, and a rollback restores the items, whatever came before", async () => {
  const cris = await testCris({});
  const { installation } = cris;
  const bodies = () => cris.sql("select external_id, body::text from cris.item where body is not null order by 1");
  for (const { records, complete, create, field, takeBack } of fc.sample(step, { seed: 7, numRuns: 25 })) {
    const options = { complete, confirm: () => true };
    const before = await bodies();
    const { run: _, notices: __, ...preview } = await load(cris, records, { ...options, dryRun: true });
    expect(await bodies()).toEqual(before);
    const result = await load(cris, records, options);
    expect(result).toMatchObject(preview);
    if (takeBack && result.added + result.replaced + result.removed > 0) {
      await rollBack(installation, result.run);
      expect(await bodies()).toEqual(before);
    }

    await setSetting(installation, `fields.${AUTHOR}.create`, create);
    const { examples: ___, ...foretold } = await previewReprocess(installation, { field });
    expect(await reprocess(installation, { field })).toMatchObject(foretold);
  }
});

test("a load leaves nothing for a reprocess to merge, and counts only the entities that stand", async () => {
  const cris = await testCris({});
  const coauthors = ["Thistledown, Barnaby", "Puddlewick, Otto", "Marmalade, Zoe"];
  const papers = [
    item("1", { [AUTHOR]: ["Wang, J.", ...coauthors] }),
    item("2", { [AUTHOR]: ["Wang, J.", "Fernwhistle, Ida", "Gorsebloom, Hal"] }),
    item("3", { [AUTHOR]: ["Wang, J.", ...coauthors, "Fernwhistle, Ida", "Gorsebloom, Hal"] }),
  ];
  const { created, merged } = await load(cris, papers, { dryRun: true });
  expect(merged).toBe(1);
  expect(await load(cris, papers)).toMatchObject({ created, merged });
  expect(await cris.names()).toHaveLength(created);
  expect(await reprocess(cris.installation, {})).toMatchObject({ merged: 0 });
});
