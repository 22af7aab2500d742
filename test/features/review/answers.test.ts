import { expect, test } from "vitest";
import { openCris } from "../../../src/cris.js";
import { answerQuestions } from "../../../src/features/review/answer.js";
import { findQuestions } from "../../../src/features/review/questions.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { parseJsonLines } from "../../support/folder.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";
import { doubt, loadList, papersBy } from "../../support/review.js";

/** One question: whether Birch, Cedar and Dunn are Alder. */
async function queue() {
  const cris = await testCris();
  await cris.apply(...papersBy("Alder", 2), ...["Birch", "Cedar", "Dunn", "Elm"].flatMap((name) => papersBy(name, 1)));
  const ids = await doubt(cris, ["Alder", "Birch", 0.9], ["Alder", "Cedar", 0.8], ["Alder", "Dunn", 0.7]);
  return {
    cris,
    ids,
    ada: curator(cris),
    answer: async (...answers: unknown[]) => (await answerQuestions(cris.installation, answers, "Ada")).decisions,
    open: async () =>
      (await findQuestions(cris.installation, { all: true })).results.flatMap(({ groups }) =>
        groups.map(({ name }) => name),
      ),
  };
}

test("same, different and not now are one decision, and one undo takes all of it back", async () => {
  const { cris, ids, ada, answer, open } = await queue();
  const before = await cris.linked();
  const decisions = await answer({ entity: ids.Alder, same: [ids.Birch], different: [ids.Cedar] });
  expect(decisions).toMatchObject([{ summary: 'Merged "Birch" into "Alder"; "Cedar" is different from "Alder"' }]);
  expect(await cris.names()).toEqual(["Alder", "Cedar", "Dunn", "Elm"]);
  expect(await open()).toEqual(["Dunn"]);
  expect(await ada.decisions(ids.Cedar)).toEqual(decisions);

  await ada.undo(decisions[0]);
  expect(await cris.linked()).toEqual(before);
  expect(await open()).toEqual(["Birch", "Cedar", "Dunn"]);
});

test("an answer is refused while a side has been merged, answered or enlarged since it was shown", async () => {
  const { cris, ids, ada, answer } = await queue();
  const { Alder, Birch, Cedar, Elm } = ids;
  const [{ asOf }] = (await findQuestions(cris.installation, {})).results;
  const late = { entity: Alder, same: [Birch, Cedar], asOf };
  for (const [request, message] of [
    [{ kind: "merge", keep: Elm, others: [Birch] }, /"Birch" .* has since been merged into "Elm"/],
    [{ kind: "merge", keep: Elm, others: [Alder] }, /"Alder" .* has since been merged into "Elm"/],
    [{ kind: "distinct", entities: [Cedar, Alder] }, /"Alder" and "Cedar" .* answered as different/],
    [
      { kind: "merge", keep: Birch, others: [Elm] },
      /changed since it was shown, by decision \d+ \(Ada\): Merged "Elm"/,
    ],
  ] as const) {
    const decision = await ada.decide(request);
    await expect(answer(late)).rejects.toThrow(message);
    await ada.undo(decision);
  }
  await ada.decide({ kind: "rename", entity: Alder, name: "Alder, Ann" });
  await answer(late);
  expect(await cris.names()).toEqual(["Alder, Ann", "Dunn", "Elm"]);
});

test("of two curators who answer one question at once, one is refused", async () => {
  const { ids, ada, answer } = await queue();
  const outcomes = await Promise.allSettled([
    answer({ entity: ids.Alder, same: [ids.Birch] }),
    answer({ entity: ids.Alder, different: [ids.Birch] }),
  ]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await ada.decisions()).toHaveLength(1);
});

test("the answers of a batch may build on each other, and are undone one by one", async () => {
  const { cris, ids, ada, answer } = await queue();
  const { Alder, Birch, Cedar, Dunn, Elm } = ids;
  const before = await cris.linked();
  const decisions = await answer(
    { entity: Alder, same: [Birch, Cedar], asOf: 0 },
    { entity: Birch, same: [Cedar], asOf: 0 },
    { entity: Cedar, same: [Dunn], different: [Elm], asOf: 0 },
  );
  expect(decisions).toHaveLength(2);
  expect(await cris.names()).toEqual(["Alder", "Elm"]);
  for (const decision of decisions.toReversed()) await ada.undo(decision);
  expect(await cris.linked()).toEqual(before);
});

test("a batch with a wrong or contradictory answer saves nothing, and says which and why", async () => {
  const { cris, ids, ada, answer } = await queue();
  const { Alder, Birch, Cedar, Dunn, Elm } = ids;
  await loadList(cris, "researcher", "id,name", "1,Dunn", "2,Elm");
  await loadList(cris, "orgunit", "id,name", "1,Tarn College");
  const before = await cris.linked();
  for (const [second, message] of [
    [{ entity: Birch, same: [Cedar] }, "an answer says that they differ"],
    [{ entity: Birch, different: [Alder] }, 'the same as "Alder"'],
    [{ entity: Dunn, same: [Birch] }, `An earlier answer gives ${Birch} to "Alder"`],
    [{ entity: Cedar, same: [Dunn, Elm] }, "their identifiers conflict"],
    [{ entity: Dunn, same: [Elm], different: [Elm] }, `names ${Elm} twice`],
    [{ entity: Dunn }, "at least one group"],
    [{ entity: Dunn, same: ["Elm"] }, "same.0: is not an entity's id"],
    [{ entity: Dunn, same: [crypto.randomUUID()] }, "There is no entity"],
    [{ entity: Dunn, different: [(await cris.entity("Tarn College")).id] }, "of the type orgunit"],
  ] as const) {
    await expect(answer({ entity: Alder, same: [Birch], different: [Cedar] }, second)).rejects.toMatchObject({
      faults: [{ at: "answers.1", message: expect.stringContaining(message) }],
    });
  }
  expect(await ada.decisions()).toEqual([]);
  expect(await cris.linked()).toEqual(before);
});

test("over HTTP questions are listed and answered, and a late answer is a 409", async () => {
  const { cris, ids } = await queue();
  const api = await testApi(cris);
  expect((await api.get("/api/review/questions", { token: null })).status).toBe(401);
  expect((await api.get("/api/review/questions?staff=true")).body.total).toBe(0);
  expect((await api.get("/api/review/questions?department=Nowhere")).status).toBe(404);
  const [{ entity, groups, asOf }] = (await api.get("/api/review/questions")).body.results;
  const body = { answers: [{ entity: entity.id, same: groups.map(({ id }) => id), asOf }], author: "Bo" };

  expect((await api.post("/api/review/answers", body)).body.decisions).toMatchObject([{ kind: "merge", author: "Bo" }]);
  expect(await cris.names()).toEqual(["Alder", "Elm"]);
  expect(await api.post("/api/review/answers", body)).toMatchObject({
    status: 409,
    body: { errors: [{ at: "answers.0" }] },
  });
  expect(await api.post("/api/review/answers", { answers: [{ entity: ids.Elm }] })).toMatchObject({
    status: 400,
    body: { errors: [{ at: "answers.0" }] },
  });
});

test("the command lists questions, and takes one answer or a file of them", async () => {
  const { cris, ids, open } = await queue();
  const line = JSON.stringify({ entity: ids.Alder, same: [ids.Dunn] });
  const cli = testCli(cris.env, { "good.jsonl": `${line}\r\n`, "bad.jsonl": `${line}\n\n{"entity": 1}` });
  expect((await cli.run("review", "questions")).stdout).toMatch(
    /worth 2.40, as of 0\n.*Alder \(2 papers, 2020–2021\)[\s\S]*0.90 {2}they look alike\n.*Birch/,
  );
  await cli.run("review", "answer", ids.Alder, "--same", ids.Birch, "--different", ids.Cedar, "--as-of", "0");
  expect(await cli.run("review", "answer", "--file", "bad.jsonl")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("bad.jsonl:3: entity"),
  });
  expect(await open()).toEqual(["Dunn"]);
  const { stdout } = await cli.run("review", "answer", "--file", "good.jsonl", "--json");
  expect(parseJsonLines(stdout)).toMatchObject([{ decision: 2, entities: [ids.Alder, ids.Dunn] }]);
});

test("a program lists questions and answers them", async () => {
  const { cris, open } = await queue();
  const library = await openCris({ config: byName(), env: cris.env });
  try {
    const [{ entity, groups, asOf }] = (await library.questions()).results;
    const answers = [{ entity: entity.id, different: groups.map(({ id }) => id), asOf }];
    const [decision] = await library.answer(answers, "Ada");
    expect(await open()).toEqual([]);
    await library.undo(decision.id, "Ada");
    expect(await open()).toHaveLength(3);
  } finally {
    await library.close();
  }
});
