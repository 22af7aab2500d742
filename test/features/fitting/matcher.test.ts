import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLabelledFolder } from "../../../src/features/fitting/labelled-folder.js";
import { bCubed } from "../../../src/features/fitting/people/figures.js";
import { peopleFitter, scorePeople } from "../../../src/features/fitting/people/fitter.js";
import { readOwnLabels } from "../../../src/features/fitting/people/own-labels.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { jsonLines, testFolder } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, generated, item, paper } from "../../support/items.js";

const WORDS = "peat fire carbon ice moss tide cloud fen bog salt reed clay silt dune rain hail".split(" ");

/** Sixteen people with four papers each, who share four names. Only their co-authors tell them apart. */
function labelledFolder(name: string, labels?: string) {
  const folder = join(testFolder(), name);
  const papers = WORDS.flatMap((word, n) =>
    [0, 1, 2, 3].map((k) => ({
      person: word,
      ...item(`${word}${k}`, {
        [AUTHOR]: [`${["Wang", "Li", "Kim", "Chen"][n % 4]}, Wei`, `${word}wick, Ottoline`],
        "dc.title": `Note ${n}x${k}`,
      }),
    })),
  );
  mkdirSync(folder);
  writeFileSync(join(folder, "items.jsonl"), jsonLines(papers.map(({ person: _, ...one }) => one)));
  const rows = papers.map(({ id, person }) => `${person}\t${id}\t0\r\n`).join("");
  writeFileSync(join(folder, "labels.tsv"), labels ?? `\uFEFFPerson\tItem\tPlace\r\n${rows}`);
  return folder;
}

test("B-cubed counts each mention by how right its researcher is", () => {
  const answers = ["a1", "a1", "b1", "b2"].map(([person, entity]) => ({ person, entity, name: "", staff: undefined }));
  const { precision, recall } = bCubed(answers);
  expect([precision.toFixed(3), recall]).toEqual(["0.667", 0.75]);
});

test("the command fits a scorer that tells namesakes apart, and scores with it", async () => {
  const [folder, model] = [labelledFolder("fens"), join(testFolder(), "model.json")];
  const cli = testCli({});
  expect(await cli.run("matcher", "fit", "researcher", folder, "--out", model)).toMatchObject({ code: 0 });
  const { stdout } = await cli.run("matcher", "score", "researcher", folder, "--model", model, "--json");
  expect(JSON.parse(stdout.split("\n")[0])).toMatchObject({ set: "fens", labelled: 64, precision: 1 });
  const { features, weights } = JSON.parse(readFileSync(model, "utf8"));
  expect(weights[features.indexOf("rarestCoauthor")]).toBeGreaterThan(0);
});

test("the same sets always give the same scorer", async () => {
  const folder = await readLabelledFolder(labelledFolder("fens"), peopleFitter.columns);
  expect(peopleFitter.fit([folder])).toEqual(peopleFitter.fit([folder]));
});

test.each([
  ["item\tperson\npeat0\tx\n", /labels.tsv: its first line must name the columns item, place, person/],
  ["item\tplace\tperson\npeat9\t0\tx\n", /labels.tsv, line 2: there is no item "peat9"/],
  ["item\tplace\tperson\n\npeat0\t2\tx\n", /labels.tsv, line 3: .* at place "2"; places count from 0/],
])("faulty labels are refused with their place: %j", async (labels, message) => {
  const read = readLabelledFolder(labelledFolder("fens", labels), peopleFitter.columns);
  await expect(read.then((folder) => peopleFitter.score(folder, undefined))).rejects.toThrow(message);
});

test("an installation is scored on its ORCID iDs, which the matcher does not get to see, and on its curators' answers", async () => {
  const cris = await testCris({});
  const [one, other] = ["0000-0002-1825-0097", "0000-0001-5109-3700"];
  await cris.apply(paper("1", generated("Carberry, Josiah", one)), paper("2", generated("Carberry, Josiah", other)));
  await cris.apply(paper("3", "Wang, Wei"), paper("4", "Wang, Wei"));
  const [[keep], others] = [await cris.linked("3"), await cris.linked("4")];
  await curator(cris).decide({ kind: "merge", keep, others });

  const sets = await readOwnLabels(cris.installation);
  expect(sets.map((set) => scorePeople(set, undefined))).toMatchObject([
    { set: "ORCID iDs", labelled: 2, precision: 0.5, recall: 1 },
    { set: "curators' answers", labelled: 2, precision: 1, recall: 0.5 },
  ]);
});
