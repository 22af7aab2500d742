import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { university, work } from "./support.js";

test("the commands take names, and print JSON Lines unless told otherwise", async () => {
  const { cris, add } = await university();
  await add(work("a", "2021", ["Abel, Ann", "Lind, Bo"]), work("b", "2023", ["Abel, Ann"]));
  const { run } = testCli(cris.env);

  const [outputs, report, unclear] = await Promise.all([
    run("outputs", "ann abel", "--year", "2023"),
    run("report", "researcher", "--format", "text"),
    run("outputs", "Department"),
  ]);
  expect(JSON.parse(outputs.stdout)).toMatchObject({ title: "Work b", year: 2023, items: [{ item: "b" }] });
  expect(report.stdout.split("\n")).toEqual([
    "                      Works  2021  2023",
    "Abel, Ann                 2     1     1",
    "Lind, Bo                  1     1     -",
    "All works, each once      2     1     1",
    "",
  ]);
  expect(unclear).toMatchObject({ code: 1, stderr: expect.stringMatching(/These come close:.*Ice.*Snow/s) });
});
