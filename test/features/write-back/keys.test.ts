import { describe, expect, test } from "vitest";
import type { WriteBackChange } from "../../../src/model/write-back.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { EDITOR_ACCOUNT, NOTHING, testSite } from "../../support/dspace/site.js";
import { AFFILIATION, AUTHOR, byName, generated, keyed } from "../../support/items.js";

const ON = { writeBack: { enabled: true } };
const ISNI = "0000000121032683";

test("write-back is off by default, and a dry run lists what it would do and changes nothing", async () => {
  const { dspace, cris, harvest, writeBack } = await testSite();
  const item = dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  await harvest();
  await expect(writeBack()).rejects.toThrow("Write-back is off for main");

  const changes: WriteBackChange[] = [];
  expect(await writeBack({ dryRun: true, onChange: (change) => changes.push(change) })).toMatchObject({ keys: 1 });
  const { id: authority } = await cris.entity("Quill, Ada");
  expect(changes).toEqual([
    { action: "key", item, field: AUTHOR, place: 0, value: "Quill, Ada", authority, confidence: 600 },
  ]);
  expect(dspace.writes()).toEqual([]);
  expect(await cris.sql("select 1 from cris.written_entity union all select 1 from cris.written_item")).toEqual([]);
});

test("only values that await a key get one, at the index that DSpace counts", async () => {
  const { dspace, cris, sync, keys } = await testSite({ ...ON, ...EDITOR_ACCOUNT }, { version: "10.0" });
  const theirs = [
    keyed("Own, Key", "rp00017"),
    keyed("Related, Rae", "virtual::12"),
    { ...keyed("Rejected, Ray", "rp00018"), confidence: 100 },
    generated("Mistyped, Mo", "0000-0000-0000-0000"),
    { value: "Restricted, Ro", securityLevel: 2 },
    { value: "et al." },
  ];
  const id = dspace.deposit({
    [AUTHOR]: [...theirs, { value: "Quill, Ada", language: "de" }, generated("Reed, Ben", ISNI, "isni")],
  });
  const before = structuredClone(dspace.values(id, AUTHOR));

  expect(await sync()).toMatchObject({ ...NOTHING, keys: 2 });
  expect(dspace.values(id, AUTHOR).slice(0, 6)).toEqual(before.slice(0, 6));
  expect(keys(id).slice(6)).toEqual([(await cris.entity("Quill, Ada")).id, (await cris.entity("Reed, Ben")).id]);
  expect(dspace.values(id, AUTHOR)[6]).toMatchObject({ value: "Quill, Ada", language: "de", confidence: 600 });

  expect(await sync()).toMatchObject(NOTHING);
  expect((await cris.entity("Reed, Ben")).identifiers).toEqual({ isni: [ISNI] });
});

test("a value that names several people gets no key", async () => {
  const { dspace, cris, sync } = await testSite(ON);
  const id = dspace.deposit({ [AUTHOR]: ["Quill, Ada; Moss, Ben", "Tarn, Piet et al."] });
  expect(await sync()).toMatchObject(NOTHING);
  expect(dspace.values(id, AUTHOR).filter(({ authority }) => authority)).toEqual([]);
  expect(await cris.entity("Tarn, Piet")).toMatchObject({ status: "active" });
});

describe("a key that has come back is still only our guess", () => {
  test("it follows a merge, a split, a relink and the undoing of each", async () => {
    const { dspace, cris, sync, keys } = await testSite(ON);
    const librarian = curator(cris);
    const items = ["Quill, Ada", "Quill, Ada", "Quill, A."].map((name) => dspace.deposit({ [AUTHOR]: name }));
    const [first = "", second = ""] = items;
    const written = async () => {
      await sync();
      expect(await sync()).toMatchObject(NOTHING);
      // Its own word is all that a reprocess goes by.
      await librarian.reprocess();
      const inDSpace = items.flatMap((item) => keys(item));
      expect((await Promise.all(items.map((item) => cris.linked(item)))).flat()).toEqual(inDSpace);
      return inDSpace;
    };
    const [ada = "", , other = ""] = (await written()) as string[];

    const merge = await librarian.decide({ kind: "merge", keep: ada, others: [other] });
    expect(await written()).toEqual([ada, ada, ada]);
    await librarian.undo(merge);
    expect(await written()).toEqual([ada, ada, other]);

    const split = await librarian.decide({ kind: "split", entity: ada, links: [{ repository: "main", item: second }] });
    expect(await written()).toEqual([ada, split.entities[1], other]);
    await librarian.undo(split);
    expect(await written()).toEqual([ada, ada, other]);

    const link = { repository: "main", item: first, field: AUTHOR, place: 0 };
    const unlink = await librarian.decide({ kind: "relink", link, entity: null });
    expect(await written()).toEqual([null, ada, other]);
    await librarian.undo(unlink);
    expect(await written()).toEqual([ada, ada, other]);
  });

  test("a version from before a key was replaced, arriving late, does not bring the old key back", async () => {
    const { dspace, cris, sync, writeBack, keys } = await testSite(ON);
    const [item = "", other = ""] = ["Quill, Ada", "Quill, A."].map((name) => dspace.deposit({ [AUTHOR]: name }));
    await sync();
    const late = dspace.render(dspace.get(other), "admin", true);
    const [ada, guess] = [keys(item)[0] as string, keys(other)[0] as string];
    const link = { repository: "main", item: other, field: AUTHOR, place: 0 };
    const relink = await curator(cris).decide({ kind: "relink", link, entity: ada });
    await writeBack();
    await cris.apply({ repository: "main", item: late });

    expect(await cris.sql("select authority from cris.link where authority is not null")).toEqual([]);
    await curator(cris).undo(relink);
    await sync();
    expect(keys(other)).toEqual([guess]);
  });

  test("a value that is overtyped gets a new key, and one that an editor keys or rejects is left alone", async () => {
    const { dspace, cris, sync, keys } = await testSite(ON);
    const id = dspace.deposit({ [AUTHOR]: ["Quill, Ada", "Reed, Ben", "Sole, Cy"] });
    await sync();
    const [, , cy] = keys(id);
    dspace.edit(id, ({ metadata }) => {
      const [ada, ben, rejected] = metadata[AUTHOR] ?? [];
      metadata[AUTHOR] = [
        { ...rejected, value: "Sole, Cy", confidence: 100 },
        { ...ben, value: "Reed, Ben", authority: "rp00017" },
        { ...ada, value: "Tarn, Di" },
      ];
    });

    expect(await sync()).toMatchObject({ keys: 1 });
    expect(keys(id)).toEqual([cy, "rp00017", (await cris.entity("Tarn, Di")).id]);
  });

  test("a write whose reply was lost is known for ours", async () => {
    const { dspace, cris, sync, loseReply } = await testSite(ON);
    dspace.deposit({ [AUTHOR]: "Quill, Ada" });
    loseReply("PATCH", true);
    expect(await sync()).toMatchObject({ waiting: 1 });

    expect(await sync()).toMatchObject(NOTHING);
    expect(await cris.sql("select authority from cris.link")).toEqual([{ authority: null }]);
    expect(dspace.writes()).toHaveLength(1);
  });
});

test("our write does not make an item the last edited, and an editor's does", async () => {
  const { dspace, cris, sync } = await testSite(ON);
  const old = dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tidal Institute" });
  dspace.deposit({ [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Dune College" });
  await sync();
  const link = { repository: "main", item: old, field: AFFILIATION, place: 0 };
  await curator(cris).decide({ kind: "relink", link, entity: null });
  expect(await sync()).toMatchObject({ keys: 1 });
  await sync();
  expect(await cris.property("Quill, Ada", "principalaffiliation")).toEqual(["Dune College"]);

  dspace.edit(old, () => {});
  await sync();
  expect(await cris.property("Quill, Ada", "principalaffiliation")).toEqual(["Tidal Institute"]);
});

test("a draft gets its key when it is approved", async () => {
  const { dspace, cris, sync, keys } = await testSite(ON, { config: byName({ create: "review" }) });
  const id = dspace.deposit({ [AUTHOR]: "Quill, Ada" });
  expect(await sync()).toMatchObject(NOTHING);

  const { id: entity } = await cris.entity("Quill, Ada");
  await curator(cris).decide({ kind: "approve", entity });
  await sync();
  expect(keys(id)).toEqual([entity]);
});

describe("an editor at work", () => {
  test("values that moved since the harvest are found where they are now", async () => {
    const { dspace, cris, harvest, writeBack, keys } = await testSite(ON);
    const id = dspace.deposit({ [AUTHOR]: ["Quill, Ada", "Reed, Ben"] });
    await harvest();
    dspace.edit(id, ({ metadata }) => metadata[AUTHOR]?.reverse().unshift({ value: "New, Nia" }));

    await writeBack();
    expect(keys(id)).toEqual([null, ...(await cris.linked(id)).reverse()]);
  });

  test("who puts an author first between our read and our write loses nothing, and is warned of", async () => {
    const { dspace, cris, harvest, writeBack, sync, keys } = await testSite(ON);
    const id = dspace.deposit({ [AUTHOR]: ["Quill, Ada", keyed("Own, Key", "rp00017"), "Reed, Ben"] });
    await harvest();
    const [ada, , ben] = await cris.linked(id);
    dspace.hook = ({ method }, answer) => {
      if (method === "PATCH" && dspace.writes().length === 1)
        dspace.edit(id, ({ metadata }) => metadata[AUTHOR]?.unshift({ value: "New, Nia" }));
      return answer();
    };

    const warnings: string[] = [];
    expect(await writeBack({ onWarning: (message) => warnings.push(message) })).toMatchObject({
      failed: 0,
      waiting: 0,
    });
    expect(keys(id)).toEqual([null, ada, "rp00017", ben]);
    expect(warnings).toEqual([expect.stringContaining(`${AUTHOR} of the item ${id} was edited`)]);
    await sync();
    expect(keys(id)).toEqual([(await cris.entity("New, Nia")).id, ada, "rp00017", ben]);
  });
});

describe("setbacks", () => {
  test("an item that DSpace refuses holds up no other, shows its cause, and is written by `cris retry`", async () => {
    const { dspace, cris, configuration, sync, keys } = await testSite(ON);
    const items = [403, 500, undefined].map((refuses) =>
      dspace.deposit({ [AFFILIATION]: "Tidal Institute" }, { refuses }),
    );
    const [refused, broken] = items;
    expect(await sync()).toMatchObject({ keys: 1, waiting: 1, failed: 1 });
    expect(await cris.status()).toEqual({ pending: 0, waiting: 1, failed: 1 });
    expect(await cris.problems()).toMatchObject([
      {
        state: "failed",
        kind: "write-back",
        subject: `main/${refused}`,
        cause: expect.stringContaining("Access is denied"),
      },
      { state: "waiting", kind: "write-back", subject: `main/${broken}`, cause: expect.stringContaining("500") },
    ]);

    for (const item of items) dspace.get(item).refuses = undefined;
    const cli = testCli(cris.env, { "cris.config.yaml": JSON.stringify(configuration) });
    expect(await cli.run("retry")).toMatchObject({ code: 0, stdout: expect.stringContaining("Wrote 2 keys") });
    const { id } = await cris.entity("Tidal Institute");
    expect(items.flatMap((item) => keys(item, AFFILIATION))).toEqual([id, id, id]);
    expect(await cris.problems()).toEqual([]);
  });

  test("one write is retried and one dismissed by its id, and the others keep their state", async () => {
    const { dspace, cris, configuration, sync, keys } = await testSite(ON);
    const items = [403, 403, 500].map((refuses) => dspace.deposit({ [AFFILIATION]: "Tidal Institute" }, { refuses }));
    await sync();
    const problems = await cris.problems();
    const [retried, dismissed, waiting] = items.map((item) => problems.find(({ subject }) => subject.endsWith(item)));
    for (const item of items) dspace.get(item).refuses = undefined;

    const cli = testCli(cris.env, { "cris.config.yaml": JSON.stringify(configuration) });
    expect((await cli.run("retry", `${retried?.id}`)).stdout).toContain("Wrote 1 key");
    expect(keys(items[0], AFFILIATION)).toEqual([(await cris.entity("Tidal Institute")).id]);
    expect(await cris.problems()).toEqual([dismissed, waiting]);

    await cli.run("retry", "--discard", `${dismissed?.id}`);
    expect(await cris.problems()).toEqual([waiting]);
    expect(await cris.status()).toEqual({ pending: 0, waiting: 1, failed: 0 });
  });

  test("a DSpace that is away fails no item, and the next pass goes on", async () => {
    const { dspace, cris, harvest, writeBack } = await testSite(ON);
    for (const name of ["Quill, Ada", "Reed, Ben"]) dspace.deposit({ [AUTHOR]: name });
    await harvest();
    dspace.hook = (_request, answer) => (dspace.writes().length > 0 ? { status: 503 } : answer());
    expect(await writeBack()).toMatchObject({ waiting: 2, failed: 0, failure: expect.stringContaining("503") });
    expect(await cris.problems()).toMatchObject([{ state: "waiting", kind: "write-back", subject: "main" }]);

    dspace.hook = (_request, answer) => answer();
    expect(await writeBack()).toEqual({ ...NOTHING, repository: "main", keys: 2 });
    expect(await cris.problems()).toEqual([]);
  });
});
