import fc from "fast-check";
import { expect, test } from "vitest";
import { previewReprocess, reprocess } from "../../src/features/operations/reprocess.js";
import { loadRegistry } from "../../src/features/registries/load.js";
import { rollBack } from "../../src/features/rollback/rollback.js";
import { setSetting } from "../../src/features/settings/settings.js";
import { expectConsistent } from "../support/consistency.js";
import { testFile } from "../support/folder.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, deletion, generated, item, JOURNAL, referenced } from "../support/items.js";
import { load } from "../support/loads.js";
import { issn, nlmFile } from "../support/registry-files.js";
import { ROR_DUMP } from "../support/ror.js";

const [FUNDER, PLACES, SUPERVISOR] = ["local.funder", "local.affiliation", "local.supervisor"];

const author = fc.constantFrom(
  ...["Quillfeather, A.", "Quillfeather, Ada", "Quillfeather, Ada B.", "Thistledown, B.", "Thistledown, Barnaby"],
  ...["Wang, J.", "Wang, J.", "Wang, Jun", "Puddlewick, Otto", "et al."],
  generated("Marmalade, Zoe", "7", "staff"),
  referenced("Marmalade, Z.", "7", "staff"),
);
const place = fc.constantFrom(
  ...["University of Tarnby", "Univ. of Tarnby", "Universitetet i Tarnby", "Dune Institute"],
  "Saint Brannock Hospital, Moorland Institute of Technology, Fenwick",
);
const id = fc.constantFrom("1", "2", "3", "4", "5", "6", "7", "8");
const fields = fc
  .tuple(
    fc.array(fc.tuple(author, place), { maxLength: 4 }),
    fc.record({
      // Items with one DOI are copies of one work.
      "dc.identifier.doi": fc.subarray(["10.5555/a", "10.5555/b"], { maxLength: 1 }),
      "dc.title": fc.constantFrom("Tides of the northern fens", "Counting clouds by hand"),
      [AFFILIATION]: fc.array(place, { maxLength: 1 }),
      [JOURNAL]: fc.subarray(["Annals of Unlikely Weather", "Ann. Unlikely Weather"], { maxLength: 1 }),
      [FUNDER]: fc.subarray(["Tide Trust", "The Tide Trust", "Dune Institute"]),
      [SUPERVISOR]: fc.subarray(["Wang, J.", "Fernwhistle, Ida"], { maxLength: 1 }),
    }),
  )
  .map(([people, others]) => ({
    [AUTHOR]: people.map(([name]) => name),
    [PLACES]: people.map(([, where]) => where),
    ...others,
  }));
const record = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(id, fields).map(([id, fields]) => item(id, fields)) },
  id.map((id) => deletion(id)),
);
const step = fc.record({
  /** They arrive with no second pass after them. */
  events: fc.array(record, { maxLength: 2 }),
  records: fc.array(record, { minLength: 1, maxLength: 7 }),
  complete: fc.boolean(),
  autoFields: fc.boolean(),
  create: fc.boolean(),
  strictness: fc.constantFrom("strict", "normal", "loose"),
  field: fc.constantFrom(undefined, AUTHOR, JOURNAL),
  takeBack: fc.boolean(),
});

/** A dry run asks no source, so it cannot say which look-ups will have to wait. */
function withoutLookUps(summary: object) {
  const replacer = (key: string, value: unknown) => (/^(waiting|problems)/.test(key) ? undefined : value);
  return JSON.parse(JSON.stringify(summary, replacer));
}

/** Set RUNS to try more histories than the suite has time for. */
const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 4) }, (_, seed) => seed);

test.each(SEEDS)("a preview equals its result, and a rollback restores the items (history %i)", async (seed) => {
  const cris = await testCris({});
  const { installation } = cris;
  if (seed % 2 === 1) {
    await loadRegistry(installation, "ror", testFile("ror.json", JSON.stringify(ROR_DUMP)));
    const weather = nlmFile(["Annals of unlikely weather", "Ann Unlikely Weather", issn(9991000), ""]);
    await loadRegistry(installation, "journals", testFile("J_Medline.txt", weather));
  }
  const bodies = () => cris.sql("select external_id, body::text from cris.item where body is not null order by 1");
  for (const { events, records, create, strictness, field, takeBack, ...chosen } of fc.sample(step, {
    seed,
    numRuns: 4,
  })) {
    await cris.apply(...events);
    const options = { ...chosen, confirm: () => true };
    const [before, policy] = [await bodies(), await installation.policy()];
    const preview = await load(cris, records, { ...options, dryRun: true });
    expect([await bodies(), await installation.policy()]).toEqual([before, policy]);
    const { run, notices, ...result } = await load(cris, records, options);
    expect(withoutLookUps(preview)).toMatchObject(withoutLookUps(result));
    if (takeBack && result.added + result.replaced + result.removed > 0) {
      await rollBack(installation, run);
      expect(await bodies()).toEqual(before);
    }

    await setSetting(installation, `fields.${AUTHOR}.create`, create);
    await setSetting(installation, `fields.${AUTHOR}.strictness`, strictness);
    const { examples: _, ...foretold } = await previewReprocess(installation, { field });
    expect(withoutLookUps(await reprocess(installation, { field }))).toEqual(withoutLookUps(foretold));
  }
  await expectConsistent(cris);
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
