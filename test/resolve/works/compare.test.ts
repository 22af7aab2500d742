import { describe, expect, test } from "vitest";
import { compareCopies } from "../../../src/resolve/works/compare.js";
import { type Copy, readCopy } from "../../../src/resolve/works/copy.js";
import { keysOf } from "../../../src/resolve/works/keys.js";
import { article, type Facts, TITLE } from "../../support/works.js";

const DOI = { doi: "10.5555/ice.1" };
const PLACE = { volume: "12", issue: "3", start: "742", end: "749" };
const OTHER_TITLE = "Slush as a building material for roads";
const CHINESE_TITLE = "北方河流堰上的锚冰";
const REVIEWED = "[version 1; peer review: 2 approved]";
const SERIES = { alternative: "Working papers of the Frazil Institute" };
const OTHERS = { authors: ["Tarn, Cleo"] };

function copies(a: Facts, b: Facts) {
  return [readCopy(1, article("a", a)), readCopy(2, article("b", b))] as [Copy, Copy];
}

function verdictOn(a: Facts, b: Facts) {
  const [one, other] = copies(a, b);
  expect(compareCopies(other, one).outcome).toBe(compareCopies(one, other).outcome);
  return compareCopies(one, other);
}

type Case = [name: string, a: Facts, b: Facts];

describe("one work", () => {
  test.each<Case>([
    ["a DOI in two forms", DOI, { doi: "https://doi.org/10.5555/ICE.1", year: "2020", journal: "" }],
    ["a PubMed id, and no title", { pmid: "123456" }, { pmid: "PMID: 123456", title: "" }],
    ["a DOI, and a title in another script", DOI, { ...DOI, title: CHINESE_TITLE }],
    ["capitals, markup and initials", {}, { title: `<i>${TITLE.toUpperCase()}</i>.`, authors: ["Quill A", "Moss B"] }],
    ["a misspelling and a lost space", {}, { title: "Anchor ice on weirs in nothern low land streams" }],
    ["swapped letters", {}, { title: TITLE.replace("northern", "nortehrn") }],
    ["two spellings", { title: `Characterising ${TITLE}` }, { title: `Characterizing ${TITLE}` }],
    ["a wrong letter on the same pages", PLACE, { ...PLACE, title: TITLE.replace("northern", "northarn") }],
    ["an alternative title", {}, { title: "Grundeis an Wehren nördlicher Bäche", alternative: TITLE }],
    ["a DOI, and a title that gained a word", DOI, { ...DOI, title: TITLE.replace("weirs", "small stone weirs") }],
    ["a DOI in a repository's own field", DOI, { localDoi: DOI.doi, title: CHINESE_TITLE }],
    ["the DOI of a related work", DOI, { relatedDoi: "10.5555/ice.2" }],
    ["an abbreviated journal", {}, { journal: "Ann. Frazil Ice" }],
    ["a journal with its subtitle", {}, { journal: "Annals of frazil ice : official organ of the Ice Society" }],
    ["names the wrong way round", {}, { authors: ["Ada, Q.", "Ben, M."] }],
    ["a list of authors cut short", {}, { authors: ["Quill, A.", "et al."] }],
    ["small words run into their neighbours", {}, { title: "Anchor ice onweirs innorthern lowland streams" }],
    ["a group against its members", DOI, { ...DOI, authors: ["The Frazil Study Group"] }],
    ["an issue and its running number", { volume: "12", issue: "3" }, { volume: "12", issue: "1147" }],
    ["a subtitle", PLACE, { ...PLACE, title: `${TITLE}: a field study` }],
    ["pages as MEDLINE writes them", PLACE, { ...PLACE, end: "9", title: `[${TITLE}]` }],
    ["a note on a later erratum", {}, { title: `${TITLE}.[Erratum appears in Ann Frazil Ice. 2022;13(1):5]` }],
    ["a label of retraction", {}, { title: `RETRACTED: ${TITLE}` }],
    ["a translation in brackets", {}, { title: `Grundeis an Wehren nördlicher Bäche [${TITLE}]` }],
    ["a translated title on the same pages", PLACE, { ...PLACE, title: "Grundeis an Wehren nördlicher Bäche" }],
    ["a second DOI from an archive", { ...PLACE, ...DOI }, { ...PLACE, doi: "10.2307/99" }],
    ["an article number against pages from 1", { start: "1", end: "12" }, { start: "e40213" }],
    ["pages that a spreadsheet took for a date", { start: "8", end: "11" }, { start: "08", end: "Nov" }],
    ["a stock title on the same page of one issue", { ...PLACE, title: "Editorial" }, { ...PLACE, title: "EDITORIAL" }],
    [
      "proceedings under two names and years",
      { journal: "Symposium on River Ice" },
      { journal: "Proceedings of the 12th Annual Symposium on River Ice (SRI)", year: "2022" },
    ],
    [
      "a title that only begins like a reply",
      { title: "Response of algae to anchor ice" },
      { title: "The response of algae to anchor ice" },
    ],
    ["a preprint", { ...PLACE, ...DOI }, { doi: "10.1101/2019.01.02.123456", year: "2019", journal: "bioRxiv" }],
    [
      "a preprint whose title changed, by its arXiv id",
      { ...DOI, arxiv: "2001.00001" },
      { doi: "10.48550/arXiv.2001.00001", title: OTHER_TITLE, journal: "" },
    ],
  ])("%s", (_, a, b) => {
    expect(verdictOn(a, b)).toMatchObject({ outcome: "same", reason: expect.stringMatching(/same/) });
    const [ours, theirs] = copies(a, b).map(keysOf);
    expect(ours?.filter((key) => theirs?.includes(key))).not.toEqual([]);
  });
});

describe("two works", () => {
  test.each<Case>([
    ["a correction", {}, { title: `Correction: ${TITLE}` }],
    ["a corrigendum that quotes the title", {}, { title: `Corrigendum to "${TITLE}" [Ann. Frazil Ice 12 (2021) 742]` }],
    ["a correction as Web of Science writes it", {}, { title: `${TITLE} (vol 12, pg 742, 2021)` }],
    ["a retraction", {}, { title: `Retraction Note: ${TITLE}` }],
    ["a reply", PLACE, { ...PLACE, title: `${TITLE} - Reply` }],
    ["a reply in a note", {}, { title: `${TITLE} [Authors' reply]` }],
    ["a comment and its reply", { title: `Comment on "${TITLE}"` }, { title: `Reply to comment on "${TITLE}"` }],
    ["another part", { title: `${TITLE}. Part I` }, { title: `${TITLE}. Part II` }],
    ["a part and a title without one", {}, { title: `${TITLE}, part 2` }],
    ["a bare numeral", { title: `${TITLE} II` }, { title: `${TITLE} III` }],
    ["another year in the title", { title: `${TITLE} 2019` }, { title: `${TITLE} 2020` }],
    ["opposites", { title: `Hypothermia and ${TITLE}` }, { title: `Hyperthermia and ${TITLE}` }],
    ["a publisher's note", { title: `Malaria in Kenya ${REVIEWED}` }, { title: `Maize yields in Peru ${REVIEWED}` }],
    ["a series as the alternative title", SERIES, { ...SERIES, title: OTHER_TITLE }],
    ["two DOIs in a repository's own field", { localDoi: "10.5555/ice.1" }, { localDoi: "10.5555/ice.2" }],
    ["a wrong DOI on a title with a translation", DOI, { ...DOI, title: `${OTHER_TITLE} [${CHINESE_TITLE}]` }],
    ["one other word", {}, { title: TITLE.replace("northern", "southern") }],
    [
      "a stock title in another issue",
      { ...PLACE, title: "Editorial", start: "1", end: "2" },
      { ...PLACE, title: "Editorial", start: "1", end: "2", issue: "4" },
    ],
    ["a stock title and no more", { title: "Introduction" }, { title: "Introduction" }],
    ["other authors", PLACE, { ...PLACE, ...OTHERS }],
    ["a talk and its paper", PLACE, { journal: "Cold Regions Meeting Abstracts", volume: "3", start: "S12" }],
    ["a thesis", { type: "Article" }, { type: "Thesis", journal: "" }],
    ["a dataset with its paper's DOI", { ...DOI, type: "Article" }, { ...DOI, type: "Dataset" }],
    ["two DOIs of one publisher", { ...PLACE, ...DOI }, { ...PLACE, doi: "10.5555/ice.2" }],
    ["a wrong DOI on another title", DOI, { ...DOI, title: OTHER_TITLE }],
    [
      "a wrong DOI on a title of the same project",
      DOI,
      { ...DOI, title: "Anchor ice on weirs in Alpine streams and lakes", year: "2023" },
    ],
    ["chapters with their book's DOI", DOI, { ...DOI, ...OTHERS, title: OTHER_TITLE }],
    ["a correction with its article's DOI", DOI, { ...DOI, title: `Erratum: ${TITLE}` }],
    ["the same pages of two issues", PLACE, { ...PLACE, issue: "4", title: OTHER_TITLE }],
    [
      "abstracts on one page",
      { volume: "12", start: "S7" },
      { volume: "12", start: "S7", title: "Anchor ice on dams in northern lowland streams" },
    ],
    [
      "a group's abstracts with one DOI and page",
      { ...DOI, start: "7" },
      { ...DOI, start: "7", title: "Anchor ice on weirs in Alpine lowland lakes" },
    ],
    ["a series of talks", { journal: "", year: "2021-03-04" }, { journal: "", year: "2021-04-01" }],
    ["no year to go by", { year: "" }, {}],
    ["two photographs", { journal: "", type: "Image" }, { journal: "", type: "Image" }],
    ["letters with one DOI", DOI, { ...DOI, ...OTHERS }],
    ["an abstract in the same volume", { ...PLACE, issue: "" }, { volume: "12 Suppl 1" }],
    ["a column in two issues", { volume: "12", issue: "3" }, { volume: "12", issue: "4" }],
    ["an article long before a preprint", { year: "2010" }, { type: "Preprint" }],
  ])("%s", (_, a, b) => {
    expect(verdictOn(a, b).outcome).not.toBe("same");
  });
});

test.each<[Facts, Facts, string]>([
  [DOI, { ...DOI, title: OTHER_TITLE }, "same DOI, but the titles differ"],
  [PLACE, { ...PLACE, start: "800" }, "same title, authors, year, journal and volume, but the pages differ"],
  [PLACE, { year: "2020" }, "same title, authors and journal, but the years differ"],
  [{}, { authors: "" }, "same title, year and journal, and no more to go by"],
  [{ title: "Preface" }, { title: "Preface" }, "same title, authors, year and journal, but the title says little"],
])("a doubt says what agrees and what does not: %#", (a, b, reason) => {
  expect(verdictOn(a, b)).toMatchObject({ outcome: "doubt", reason });
});

describe.each([
  ["Kenya", "Ghana"],
  ["Zambia", "The Gambia"],
  ["Iceland", "Ireland"],
  ["Niger", "Nigeria"],
  ["Prussia", "Russia"],
])("titles that differ only in %s and %s", (one, other) => {
  test.each(["Climate change adaptation in", `${TITLE} of`])("%s", (start) => {
    const [a, b] = [{ title: `${start} ${one}` }, { title: `${start} ${other}` }];
    expect(verdictOn(a, b).outcome).toBe("apart");
    expect(verdictOn({ ...a, ...DOI }, { ...b, ...DOI })).toMatchObject({
      outcome: "doubt",
      reason: "same DOI, but the titles differ",
    });
  });
});

test.each<Facts>([{ year: "2005" }, { volume: "40" }, { journal: "Road Building Quarterly", volume: "" }])(
  "a DOI does not join titles in two scripts against %o",
  (facts) => {
    expect(verdictOn({ ...DOI, volume: "12" }, { ...DOI, volume: "12", title: CHINESE_TITLE, ...facts })).toMatchObject(
      {
        outcome: "doubt",
        reason: "same DOI, but they were published in different places or years",
      },
    );
  },
);

test("nobody is asked about a correction, or about chapters that share only a DOI", () => {
  expect(verdictOn({}, { title: `Correction: ${TITLE}` })).toMatchObject({
    outcome: "apart",
    reason: "one is a correction",
  });
  expect(verdictOn(DOI, { ...DOI, ...OTHERS, title: OTHER_TITLE }).outcome).toBe("apart");
});
