import { expect, test } from "vitest";
import { curator } from "../support/curation.js";
import { AFFILIATION, AUTHOR, byName } from "../support/items.js";
import { doubt, loadList, papersBy } from "../support/review.js";
import { adminPage, button, expectAccessible, expectText, useChromium } from "./support.js";

useChromium();

/** Two questions: whether Birch, Cedar and Dunn are Alder, who is staff, and whether Fir is Elm. One more is minor. */
async function reviewPage() {
  const { cris, page, open } = await adminPage(byName());
  await loadList(cris, "researcher", "id,name", "1,Alder");
  await cris.apply(
    ...["Alder", "Birch", "Cedar", "Dunn"].flatMap((name) => papersBy(name, 2, { [AUTHOR]: [name, "<b>Gorse</b>"] })),
    ...papersBy("Elm", 4, { [AFFILIATION]: "Tarn College" }),
    ...papersBy("Fir", 3),
    ...papersBy("Hazel", 1),
  );
  const ids = await doubt(
    cris,
    ["Alder", "Birch", 0.9],
    ["Alder", "Cedar", 0.8],
    ["Alder", "Dunn", 0.7],
    ["Elm", "Fir", 0.9],
    ["Fir", "Hazel", 0.5],
  );
  await open("review");
  const press = async (...keys: string[]) => {
    await page.locator("button[aria-keyshortcuts=Enter][aria-disabled=false]").waitFor();
    for (const key of keys) await page.keyboard.press(key);
  };
  const standing = async () =>
    (await curator(cris).decisions()).filter(({ undoneAt }) => !undoneAt).map(({ summary }) => summary);
  return { cris, page, ids, main: page.getByRole("main"), press, standing };
}

test("questions are answered from the keyboard, and undo takes back the last saved answer", async () => {
  const { page, main, press, standing } = await reviewPage();
  await expectText(main).toMatch(/Question 1 of 2.*Alder Staff 2 papers, 2020–2021.*Gorse.* · both.*Birch.*90% likely/);
  await expectAccessible(page);

  await press("d", "k", "s", "d", "n");
  await expectText(main).toContain("3 groups: 1 same, 1 different, 1 not now");
  expect(await standing()).toEqual([]);
  await press("Enter");
  await expectText(main).toContain("Question 2 of 2 · Researcher Elm");
  const first = 'Merged "Birch" into "Alder"; "Cedar" is different from "Alder"';

  // An undo that is asked for while an answer is on its way must not take back the answer before it.
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/api/review/answers", (route) => held.then(() => route.continue()));
  await press("d", "Enter", "u");
  release();
  await expectText(main).toContain("That was the last one");
  expect(await standing()).toEqual(['"Fir" is different from "Elm"', first]);

  await page.route("**/undo", (route) => route.abort(), { times: 1 });
  await page.keyboard.press("u");
  await page.getByText("The server does not answer").waitFor();
  await page.keyboard.press("u");
  await expectText(main).toContain("Question 2 of 2 · Researcher Elm");
  expect(await standing()).toEqual([first]);
  await press("u");
  await expectText(main).toMatch(/Question 1 of 2.*3 groups: 0 same/);
  expect(await standing()).toEqual([]);

  await press("s", "Enter");
  await expectText(main).toContain("Saved:");
  await page.getByRole("link", { name: "History" }).click();
  await expectText(main).toMatch(/Merged "Birch" into "Alder" Decision \d+ · Ada/);
  await expectAccessible(page);
  await button(main, /^Undo: Merged "Birch/).click();
  await expect.poll(standing).toEqual([]);
});

test("an answer to a question that has changed is refused, and the question is shown afresh", async () => {
  const { cris, page, ids, main, press, standing } = await reviewPage();
  await press("s", "s");
  await curator(cris, "Bo").decide({ kind: "merge", keep: ids.Elm, others: [ids.Birch] });
  await press("Enter");
  await page.getByText(/has since been merged into "Elm"/).waitFor();
  await expectText(main).toContain("2 groups: 0 same, 0 different, 2 not now");
  expect(await standing()).toEqual(['Merged "Birch" into "Elm"']);
});

test("questions are skipped and filtered, and minor ones are shown on request", async () => {
  const { page, main, press } = await reviewPage();
  await press("Enter");
  await expectText(main).toContain("Question 2 of 2");
  await press("b");
  await expectText(main).toContain("Question 1 of 2");
  await page.getByLabel("Minor questions too").check();
  await expectText(main).toContain("Question 1 of 3");

  await button(page, "Department…").click();
  await page.getByRole("radio", { name: /Tarn College/ }).check();
  await button(page, "Choose").click();
  await expectText(main).toMatch(/Department: Tarn College.*Question 1 of 1 · Researcher Elm/);
  await page.getByLabel("Staff only").check();
  await expectText(main).toContain("Nothing to review");
});
