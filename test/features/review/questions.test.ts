import { expect, test } from "vitest";
import { answerQuestions } from "../../../src/features/review/answer.js";
import { findQuestions } from "../../../src/features/review/questions.js";
import type { QuestionQuery } from "../../../src/model/review.js";
import { curator } from "../../support/curation.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, item } from "../../support/items.js";
import { doubt, loadList, papersBy } from "../../support/review.js";

/** Each question as its entity's name, followed by those of its groups. */
async function asked({ installation }: TestCris, query: QuestionQuery = {}) {
  const { results } = await findQuestions(installation, query);
  return results.map(({ entity, groups }) => [entity, ...groups].map(({ name }) => name).join(" "));
}

async function withAuthors(counts: Record<string, number>) {
  const cris = await testCris();
  await cris.apply(...Object.entries(counts).flatMap(([name, count]) => papersBy(name, count)));
  return cris;
}

test("staff come first, then probability times papers, and minor questions come only on request", async () => {
  const cris = await withAuthors({ Alder: 9, Birch: 3, Cedar: 4, Dunn: 9, Elm: 8, Fir: 2, Gorse: 2, Hazel: 1 });
  await loadList(cris, "researcher", "id,name", "1,Ivy");
  await doubt(
    cris,
    ["Alder", "Birch", 0.8],
    ["Cedar", "Alder", 0.2],
    ["Dunn", "Elm", 0.5],
    ["Fir", "Gorse", 0.99],
    ["Hazel", "Ivy", 0.6],
  );
  expect(await asked(cris)).toEqual(["Ivy Hazel", "Dunn Elm", "Alder Birch Cedar"]);
  expect(await findQuestions(cris.installation, { page: 1, size: 2 })).toMatchObject({
    total: 3,
    minor: 1,
    results: [{ worth: 3.2, groups: [{ score: 0.8 }, { score: 0.2 }] }],
  });
  expect(await asked(cris, { all: true })).toEqual([...(await asked(cris)), "Fir Gorse"]);
  expect(await asked(cris, { staff: true })).toEqual(["Ivy Hazel"]);
  expect(await asked(cris, { type: "journal" })).toEqual([]);
  expect(await curator(cris).review()).toHaveLength(5);
});

test("a question gains worth with its papers, and an item that names a group twice counts once", async () => {
  const cris = await withAuthors({});
  const at = (unit: string) => ({ [AUTHOR]: ["Alder", "Birch"], [AFFILIATION]: [unit, unit] });
  await cris.apply(...papersBy("a", 5, at("Tarn College")), ...papersBy("b", 2, at("Fen Institute")));
  await doubt(cris, ["Tarn College", "Fen Institute", 0.7]);
  expect(await asked(cris)).toEqual([]);
  await cris.apply(...papersBy("c", 1, at("Fen Institute")));
  expect((await findQuestions(cris.installation, {})).results).toMatchObject([
    { worth: 2.1, groups: [{ name: "Fen Institute", paperCount: 3 }] },
  ]);
});

test("one entity is shown with every doubt that it is a side of, whatever they are worth", async () => {
  const cris = await withAuthors({ Alder: 3, Birch: 2, Cedar: 1 });
  const { Birch } = await doubt(cris, ["Alder", "Birch", 0.3], ["Birch", "Cedar", 0.3]);
  expect(await asked(cris, { entity: Birch })).toEqual(["Birch Alder Cedar"]);
  await expect(asked(cris, { entity: "nobody" })).rejects.toThrow("There is no entity nobody.");
});

test("a side shows its years, its newest papers, and the companions that it shares", async () => {
  const cris = await withAuthors({});
  await cris.apply(
    ...papersBy("a", 5, { [AUTHOR]: ["Alder", "Cedar", "Dunn"] }),
    ...papersBy("b", 1, { [AUTHOR]: ["Birch", "Dunn"], [AFFILIATION]: "Tarn College" }),
  );
  await loadList(cris, "researcher", "id,name", "1,Alder");
  await doubt(cris, ["Alder", "Birch", 0.9]);
  const [{ entity, groups }] = (await findQuestions(cris.installation, {})).results;
  expect(entity).toMatchObject({ trusted: true, names: ["Alder"], paperCount: 5, firstYear: "2020", lastYear: "2024" });
  expect(entity.papers.map(({ title }) => title)).toEqual(["Paper 4", "Paper 3", "Paper 2", "Paper 1"]);
  expect(entity.companions).toMatchObject([
    { name: "Dunn", shared: true },
    { name: "Cedar", shared: false },
  ]);
  expect(groups).toMatchObject([
    { trusted: false, reason: "they look alike", companions: [{ name: "Dunn" }, { name: "Tarn College" }] },
  ]);
});

test("a department has the people whom a list, a paper or a curator puts in it or in a sub-unit", async () => {
  const cris = await withAuthors({ Birch: 1, Dunn: 1, Elm: 2, Fir: 1 });
  const chart = ["1,Tarn College,", "2,Faculty of Science,1", "3,Department of Botany,2", "4,Faculty of Law,1"];
  await loadList(cris, "orgunit", "id,name,parent", ...chart);
  await loadList(cris, "researcher", "id,name,department", "7,Alder,Department of Botany");
  await cris.apply(
    ...papersBy("c", 2, { [AUTHOR]: ["Cedar", "Elm"], [AFFILIATION]: ["Fen Institute", "Moor College"] }),
  );
  const ids = await doubt(cris, ["Alder", "Birch", 0.5], ["Cedar", "Dunn", 0.5], ["Elm", "Fir", 0.5]);
  const inUnit = (department: string) => asked(cris, { department, all: true });

  expect(await inUnit(ids["Tarn College"])).toEqual(["Alder Birch"]);
  expect(await inUnit("faculty of science")).toEqual(["Alder Birch"]);
  expect(await inUnit("Fen Institute")).toEqual(["Cedar Dunn"]);
  expect(await inUnit("Faculty of Law")).toEqual([]);
  const values = [{ value: "Law", authority: ids["Faculty of Law"] }];
  await curator(cris).decide({ kind: "edit", entity: ids.Fir, property: "principalaffiliation", values });
  expect(await inUnit("Faculty of Law")).toEqual(["Elm Fir"]);
  await expect(inUnit("Nowhere")).rejects.toThrow('There is no orgunit with the id or name "Nowhere".');
});

test("an answer has the doubts that depend on it weighed again", async () => {
  const cris = await testCris({});
  const names = ["Oakenshaw, Leopold", "Oakenshow, Leopold", "Oakenshow, Leopolt"];
  const company = ["Brambleworth, Cassius", "Fennimore, Isolde"];
  await cris.apply(...names.map((name, at) => item(String(at), { [AUTHOR]: [name, ...company] })));
  const [first, second, third] = await Promise.all(names.map(async (name) => (await cris.entity(name)).id));
  const groupsOfFirst = async () =>
    (await findQuestions(cris.installation, { entity: first })).results.flatMap(({ groups }) =>
      groups.map(({ id }) => id),
    );
  expect(await groupsOfFirst()).toEqual([second]);

  const { decisions } = await answerQuestions(cris.installation, [{ entity: first, same: [second] }], "Ada");
  expect(await groupsOfFirst()).toEqual([third]);
  await curator(cris).undo(decisions[0]);
  expect(await groupsOfFirst()).toEqual([second]);
});
