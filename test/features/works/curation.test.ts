import { expect, test } from "vitest";
import { likelyDuplicateWorks } from "../../../src/features/works/works.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { deletion } from "../../support/items.js";
import { article, grouping, TITLE, workOf, worksOf } from "../../support/works.js";

const [TALK, PAPER] = [{ start: "7" }, { start: "120" }];

async function inReview(cris: TestCris) {
  await worksOf(cris);
  return (await likelyDuplicateWorks(cris.installation, {})).results.map(({ reason }) => reason);
}

async function twoInDoubt() {
  const cris = await testCris();
  await cris.apply(article("a", TALK), article("b", PAPER), article("c", PAPER));
  const works = [(await workOf(cris, "a")).id, (await workOf(cris, "b")).id] as const;
  return { cris, works, ada: curator(cris) };
}

test("a merge outlasts edits, deletions and a reprocess, and undoing it brings back both works and the doubt", async () => {
  const { cris, works, ada } = await twoInDoubt();
  const before = await worksOf(cris);
  expect(await inReview(cris)).toEqual(["same title, authors, year and journal, but the pages differ"]);

  const merge = await ada.decide({ kind: "merge-works", works });
  expect(await inReview(cris)).toEqual([]);
  await cris.apply(article("a", { title: "Another title altogether" }), deletion("b"));
  await ada.reprocess();
  expect(await worksOf(cris)).toMatchObject([
    { id: works[0], items: [{ item: "c", reason: `a curator merged them, in decision ${merge.id}` }, { item: "a" }] },
  ]);

  await cris.apply(article("a", TALK), article("b", PAPER));
  await worksOf(cris);
  await ada.undo(merge);
  expect(await worksOf(cris)).toEqual(before);
  expect(await inReview(cris)).toHaveLength(1);
});

test("works that a curator has kept apart stay so, whatever their items come to say", async () => {
  const { cris, works, ada } = await twoInDoubt();
  const decision = await ada.decide({ kind: "distinct-works", works });
  await cris.apply(article("d", PAPER));
  expect(await inReview(cris)).toEqual([]);

  await cris.apply(article("a", PAPER));
  expect(await grouping(cris)).toEqual(expect.arrayContaining([expect.stringMatching(/^a( d)?$/)]));

  await ada.undo(decision);
  expect(await grouping(cris)).toEqual(["a b c d"]);
});

test("a later decision wins over an earlier one, which holds again when the later is undone", async () => {
  const { cris, works, ada } = await twoInDoubt();
  await ada.decide({ kind: "merge-works", works });
  const split = await ada.decide({ kind: "split-work", work: works[1], items: [{ item: "c" }] });
  expect(split.summary).toBe(`Split 1 item off the work "${TITLE}"`);
  expect(await grouping(cris)).toEqual(["a b", "c"]);

  await ada.undo(split);
  expect(await grouping(cris)).toEqual(["a b c"]);

  await cris.apply(article("d", PAPER));
  expect(await grouping(cris), "a later copy of one side joins both").toEqual(["a b c d"]);
});

test("the routes list, find and decide, refuse what makes no sense, and need a token", async () => {
  const { cris, works } = await twoInDoubt();
  const api = await testApi(cris);
  const idsAt = async (path: string) => (await api.get(path)).body.results.map(({ id }) => id);
  const refusal = async (request: object) => {
    const { status, body } = await api.post("/api/decisions", request);
    return `${status} ${body.detail}`;
  };

  expect(await idsAt("/api/works?query=anchor+quill")).toEqual([works[1], works[0]]);
  expect(await idsAt("/api/works?several=true")).toEqual([works[1]]);
  expect(await idsAt("/api/works?repository=local&item=a")).toEqual([works[0]]);
  expect((await api.get("/api/review/works")).body).toMatchObject({
    total: 1,
    results: [
      { works: [{ items: [{ authors: ["Quill, Ada", "Moss, Ben"], source: "Annals of Frazil Ice, 7" }] }, {}] },
    ],
  });
  for (const path of ["/api/works", `/api/works/${works[0]}`, "/api/review/works"])
    expect((await api.get(path, { token: null })).status).toBe(401);

  const split = { kind: "split-work", work: works[1] };
  expect(await refusal({ kind: "merge-works", works: [works[0], "nonsense"] })).toMatch(
    /^404 There is no work "nonsense"/,
  );
  expect(await refusal({ kind: "merge-works", works: [works[0], works[0]] })).toMatch(/^4.. These are one work/);
  expect(await refusal({ ...split, items: [{ item: "a" }] })).toMatch(/^404 .* has no item "a"/);
  expect(await refusal({ ...split, items: [{ item: "b" }, { item: "c" }] })).toMatch(/not all of them/);

  await api.post("/api/decisions", { kind: "merge-works", works, author: "Ada" });
  expect((await api.get(`/api/works/${works[1]}`)).body).toMatchObject({
    id: works[0],
    decisions: [{ kind: "merge-works", author: "Ada" }],
  });
});

test("the command shows a doubt, and takes the answer", async () => {
  const { cris, works } = await twoInDoubt();
  const cli = testCli(cris.env);

  const { stdout } = await cli.run("works", "review");
  expect(stdout).toContain(
    `but the pages differ\n  ${works[0]}  ${TITLE} (2021)\n    local/a: Quill, Ada; Moss, Ben |`,
  );
  expect((await cli.run("works", "merge", ...works)).stdout).toMatch(/^Decision \d+: Merged the works/);
  expect(await grouping(cris)).toEqual(["a b c"]);
});
