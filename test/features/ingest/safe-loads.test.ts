import { expect, test } from "vitest";
import { contentHash } from "../../../src/formats/read/item-keys.js";
import type { Plugin } from "../../../src/plugin/plugin.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, generated, item, onDay, paper } from "../../support/items.js";
import { itemIds, load, loadAll } from "../../support/loads.js";

const link = (n: number) => `https://tarn.example/eprint/${n}`;
const rows = (count: number, note = "") =>
  Array.from({ length: count }, (_, n) => `Ice ${n}${note},"Quill, Ada",${link(n)}\n`);
const table = (lines: string[]) => `Title,Authors,Repository link\n${lines.join("")}`;
const NIGHTLY = { idColumn: "repository link", complete: true };
const yes = () => true;

test("the receipt does not wait for a source that never answers, and names it", async () => {
  let release = () => {};
  const answer = new Promise<void>((resolve) => {
    release = resolve;
  });
  const plugin: Plugin = { fillers: [{ source: "staff", fromSource: () => answer.then(() => ({ values: [] })) }] };
  const cris = await testCris(byName(), { plugins: [plugin] });
  const summary = await load(cris, [paper("1", generated("Quill, Ada", "7", "staff"))]).finally(release);
  expect(summary).toMatchObject({ linked: 1, waiting: 1, waitingBySource: { staff: 1 } });
});

test("only items that change count as replaced, and a thinner or retitled one is named", async () => {
  const cris = await testCris();
  const rich = item("1", { "dc.title": "Rivers that freeze", [AUTHOR]: "Quill, Ada", "dc.subject": "ice" });
  await load(cris, [
    rich,
    item("2", { "dc.title": "Dunes", "dc.subject": "sand" }),
    item("3", { "dc.title": "Salt marshes" }),
  ]);
  const next = [
    item("1", { "dc.title": "Rivers that freeze" }),
    item("2", { "dc.subject": "sand", "dc.title": "Dunes" }),
    item("3", { "dc.title": "Counting clouds" }),
    item("4"),
  ];
  const warnings = [
    `local/1: 3 fields become 1, without ${AUTHOR}, dc.subject`,
    'local/3: "Salt marshes" becomes "Counting clouds"',
  ];
  for (const dryRun of [true, false])
    expect(await load(cris, next, { dryRun })).toMatchObject({
      added: 1,
      replaced: 2,
      thinner: 1,
      retitled: 1,
      orphaned: 1,
      warnings,
    });
});

test("two rows with one id get a warning, but a log of events and exports that overlap do not", async () => {
  const cris = await testCris();
  const twice = await load(cris, "id,dc.title\n7,Tides\n8,Reeds\n7,Dunes\n");
  expect(twice).toMatchObject({
    added: 2,
    replaced: 0,
    notices: [{ line: 4, message: expect.stringContaining("line 2") }],
  });
  expect((await load(cris, [paper("9"), { type: "Modify", item: paper("9") }])).notices).toEqual([]);
  const work = (title: string, repository = "") =>
    `dc.title,dc.identifier.doi,repository\n${title},10.5555/book,${repository}\n`;
  const { messages } = await loadAll(cris, [work("Tides"), work("TIDES"), work("Dunes", "other"), work("Reeds")]);
  expect(messages).toEqual([expect.stringMatching(/file1:2 have different titles but the same id, "10.5555\/book"/)]);
});

test("a repository name that differs only in case is questioned", async () => {
  const cris = await testCris();
  await load(cris, [paper("1")], { repository: "main" });
  await expect(load(cris, [paper("1")], { repository: "Main", confirm: () => false })).rejects.toThrow(
    '--repository "main"',
  );
  expect(await cris.items()).toHaveLength(1);
  expect((await load(cris, [paper("1")], { repository: "Main", dryRun: true })).messages).toEqual([
    expect.stringContaining('Did you mean "main"'),
  ]);
  await load(cris, [paper("1")], { repository: "Main", confirm: yes });
  expect((await load(cris, [paper("2")], { repository: "Main", confirm: () => false })).notices).toEqual([]);
});

test("an item's address is its id, and one that is stored under a hash stays one item through corrections", async () => {
  const cris = await testCris();
  const old = item("", { "dc.title": "Ice", "dc.identifier.uri": link(1) });
  const hash = contentHash(old) as string;
  await cris.apply({ ...old, id: hash });
  const file = (title: string) => `dc.title,dc.identifier.uri\n${title},${link(1)}\n${title} two,${link(2)}\n`;
  expect(await load(cris, file("Ice"))).toMatchObject({ added: 1, replaced: 0 });
  expect(await load(cris, file("Ice corrected"))).toMatchObject({ added: 0, replaced: 2 });
  expect(await load(cris, file("Ice"), { idColumn: "dc.identifier.uri", complete: true })).toMatchObject({
    added: 0,
    removed: 0,
  });
  expect(await itemIds(cris)).toEqual([hash, link(2)].sort());
});

test("an item that is stored under an id as an export spoilt it is not doubled", async () => {
  const cris = await testCris();
  const doi = "10.5555/(sici)12:6%3c375::aid-fen%3e3.0.co;2-m";
  await cris.apply(item("101.0", { "dc.title": "Ice" }), item(doi, { "dc.title": "Tides" }));
  expect(await load(cris, "id,dc.title\n101.0,Ice again\n")).toMatchObject({ added: 0, replaced: 1 });
  expect(await load(cris, `Title,Authors,DOI\nTides,"Quill, Ada",${doi}\n`)).toMatchObject({ added: 0, replaced: 1 });
});

test("an id column must exist and be filled, and takes over items that were known by their DOI", async () => {
  const cris = await testCris();
  const file = "No,Title,DOI\n1,Tides,10.5555/tides\n2,Dunes,\n";
  await load(cris, file);
  expect(await load(cris, `${file},Reeds,\n3,Mist,\n`, { idColumn: "No" })).toMatchObject({ added: 1, rejected: 1 });
  expect((await load(cris, file, { idColumn: "Nr" })).messages).toEqual([expect.stringContaining('no column "Nr"')]);
  expect((await load(cris, [paper("1")], { idColumn: "No" })).messages).toEqual([
    expect.stringContaining("only a table"),
  ]);
});

test("a complete file removes what it lacks, from its own repository, and asks about more than a fifth", async () => {
  const cris = await testCris();
  await load(cris, [paper("kept")], { repository: "other" });
  await load(cris, "Name\nBo Lind\n", { entities: "researcher" });
  await load(cris, table(rows(10)), NIGHTLY);
  expect(await load(cris, table(rows(8, " corrected")), NIGHTLY)).toMatchObject({ added: 0, replaced: 8, removed: 2 });
  expect(await load(cris, table(rows(6)), NIGHTLY)).toMatchObject({
    removed: 0,
    withheld: { count: 2, needsConsent: true },
  });
  expect(await load(cris, table(rows(6)), { ...NIGHTLY, confirm: yes })).toMatchObject({ removed: 2 });
  expect(await cris.items()).toHaveLength(7);
  expect(await cris.names("researcher")).toHaveLength(2);
});

test("a complete list removes only rows of its own type", async () => {
  const cris = await testCris();
  await load(cris, "Name\nDepartment of Tides\n", { entities: "orgunit" });
  const options = { entities: "researcher", idColumn: "Badge", complete: true, confirm: yes };
  await load(cris, 'Badge,Name\n1,"Quill, Ada"\n2,"Lind, Bo"\n', options);
  expect(await load(cris, 'Badge,Name\n1,"Quill, Ada"\n', options)).toMatchObject({ replaced: 0, removed: 1 });
  expect(await cris.names()).toEqual(["Department of Tides", "Quill, Ada"]);
});

test("nothing is removed because of a refused row or a file that is cut short, even with consent", async () => {
  const cris = await testCris();
  await load(cris, table(rows(10)), NIGHTLY);
  const nine = table(rows(9));
  for (const broken of [
    `${nine}Ice 9,a,b,c\n`,
    `${nine}Ice 9,"Qui`,
    `${nine}Ice 9,"Quill, Ada",https://tarn.ex`,
    nine.trimEnd(),
    table([]),
    "",
  ])
    expect(await load(cris, broken, { ...NIGHTLY, confirm: yes }), broken).toMatchObject({
      removed: 0,
      withheld: { needsConsent: false },
    });
  const ris = (...titles: string[]) => titles.map((title) => `TY  - JOUR\nTI  - ${title}\nER  - \n`).join("");
  const options = { repository: "ris", complete: true, confirm: yes };
  await load(cris, ris("Tides", "Dunes", "Reeds"), options);
  expect(await load(cris, ris("Tides", "Dunes").slice(0, -7), options)).toMatchObject({
    removed: 0,
    withheld: { count: 1 },
  });
});

test("an item that a complete file lacked comes back with the same lastModified", async () => {
  const cris = await testCris();
  const items = ["1", "2"].map((id) => item(id, {}, onDay(1)));
  await load(cris, items);
  await load(cris, items.slice(1), { complete: true, confirm: yes });
  expect(await load(cris, items, { complete: true })).toMatchObject({ added: 1, late: 0 });
});
