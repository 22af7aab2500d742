// Whole loads in memory, under the shipped scorer. A new fit must still get these right.
import { describe, expect, test } from "vitest";
import { placeKey } from "../../../src/features/fitting/people/labelled.js";
import { Trial } from "../../../src/features/fitting/people/trial.js";
import { shippedScoring } from "../../../src/resolve/people/features.js";
import { AFFILIATION, AUTHOR, item } from "../../support/items.js";
import { decide } from "../decide.js";

const TOPICS = "peat fire carbon ice moss tide cloud fen bog salt reed clay silt dune rain hail".split(" ");
const TEAM = ["Vuorenmaa, Thessaly", "Brandvold, Ottoline"];

function paper(authors, title, year, affiliation?) {
  const names = [authors].flat();
  const places = affiliation ? { [AFFILIATION]: names.map(() => affiliation) } : {};
  return { [AUTHOR]: names, "dc.title": title, "dc.date.issued": String(year), ...places };
}

/** Papers that have nothing in common but their first author's name. */
const unrelated = (name, count) =>
  TOPICS.slice(0, count).map((topic, n) => paper([name, `${topic}son, P.`], topic, 2010 + n));

const member = (id, name, post?) => ({
  id,
  metadata: {
    "cris.entity.type": [{ value: "researcher" }],
    "dc.title": [{ value: name }],
    "person.affiliation.name": post ? [post] : [],
  },
});

/** For each paper's first author: the member of staff, or else a letter that is equal for equal researchers. */
function firstAuthors(papers, rows?, isLoadedFirst = true) {
  const items = papers.map((fields, n) => item(String(n), fields));
  const labels = new Map(items.map(({ id }) => [placeKey(id, 0), id]));
  const answers = new Trial({ name: "", items, labels, staff: rows && { rows, isLoadedFirst } }).run(shippedScoring);
  const entities = [...new Set(answers.map(({ entity }) => entity))];
  return answers.map(({ staff, entity }) => staff ?? String.fromCharCode(97 + entities.indexOf(entity))).join("");
}

test.each([
  ["Kaur, Manpreet", 1961],
  ["Hunt, David", 1961],
  ["Vuorenmaa, Thessaly", 1961],
  ["Vuorenmaa, Thessaly", 1984],
])("%s in physics in %i and in dentistry in 2024 are two people", (name, year) => {
  const physics = paper(name, "Showers of cosmic rays", year, "Fen College");
  expect(firstAuthors([physics, paper(name, "Sealants for teeth", 2024, "University of Tarnmouth")])).toBe("ab");
});

test("an undated paper does not bridge the decades", () => {
  const name = "Vuorenmaa, Thessaly";
  const papers = [paper(name, "Cosmic rays", 1961), paper(name, "Cosmic dust", ""), paper(name, "Teeth", 2024)];
  expect(firstAuthors(papers)).toBe("aab");
});

test("somebody with a rare name may move to another place, team and subject", () => {
  const before = paper(["Carberry, Josiah", ...TEAM], "Cracked pots", 2015, "Fen College");
  const after = paper(["Carberry, Josiah", "Sedge, Una"], "Milk teeth", 2021, "University of Tarnmouth");
  expect(firstAuthors([before, after])).toBe("aa");
});

test.each(["Fenwick, David", "Quillfeather, L.V."])("%s stays one, however little the papers share", (name) => {
  expect(firstAuthors(unrelated(name, 16))).toBe("a".repeat(16));
});

test("an uncommon full name is one person in an export that has only titles and authors", () => {
  expect(firstAuthors(unrelated("Hunt, Carl", 3))).toBe("aaa");
});

test("one ordinary word of a title does not join two bearers of a common name", () => {
  const papers = [paper("Wang, Wei", "Deep networks for vision", 2010), paper("Wang, Wei", "Fungal networks", 2020)];
  expect(firstAuthors(papers)).toBe("ab");
});

test.each([
  ["Jung, Carl", "Jung, Carl Gustav"],
  ["Smith, Bob", "Smith, Robert"],
  ["Tarn, Ada", "Tarn-Moss, Ada"],
])("%s and %s are one person if they have the same co-authors", (...names) => {
  expect(firstAuthors(names.map((name, n) => paper([name, ...TEAM], TOPICS[n], 2020 + n)))).toBe("aa");
});

test("a collaboration of hundreds, by initials, is not made again for its next paper", () => {
  const members = TOPICS.flatMap((start) => TOPICS.map((end) => `${start}${end}, J.`));
  const { links } = decide([paper(members.slice(0, 240), "Leptons", 2020), paper(members.slice(16), "Jets", 2021)]);
  expect(new Set(links.map(({ entity }) => entity)).size).toBe(members.length);
});

describe.each([true, false])("with the staff list loaded first: %s", (isFirst) => {
  test.each([
    ["Verdonck, L.V.", "Verdonck, Lodewijk V."],
    ["Smith, J.", "Smith, John"],
    ["Wang, Wei", "Wang, Wei"],
  ])("the papers of %s go to %s, the only member who fits", (written, listed) => {
    expect(firstAuthors(unrelated(written, 4), [member("S", listed)], isFirst)).toBe("SSSS");
  });

  test("initials that fit two members go to neither", () => {
    const staff = [member("S", "Verdonck, Lodewijk"), member("T", "Verdonck, Lena")];
    expect(firstAuthors(unrelated("Verdonck, L.", 2), staff, isFirst)).toMatch(/^[ab]+$/);
  });

  test("a name that fits two members' fuller names goes to neither", () => {
    const staff = [member("S", "Smith, John A."), member("T", "Smith, John B.")];
    expect(firstAuthors(unrelated("Smith, John", 1), staff, isFirst)).toBe("a");
  });

  test("initials that fit somebody else in the repository are not presumed to be the member's", () => {
    const papers = [...unrelated("Smith, J.", 1), paper("Smith, Jane", "Glaciers", 2010)];
    expect(firstAuthors(papers, [member("S", "Smith, John")], isFirst)).toBe("ab");
  });

  test("a paper from long before the employment is somebody else's", () => {
    const staff = [member("S", "Verdonck, Lodewijk", { value: "", period: { from: "2015" } })];
    const papers = [paper("Verdonck, L.", "Peat", 1975), paper("Verdonck, L.", "Moss", 2020)];
    expect(firstAuthors(papers, staff, isFirst)).toBe("aS");
  });

  test("the department chooses between two members who fit", () => {
    const staff = [
      member("S", "Verdonck, Lodewijk", { value: "Department of Glaciology" }),
      member("T", "Verdonck, Lena", { value: "Department of Dentistry" }),
    ];
    const papers = [
      paper("Verdonck, L.", "Ice", 2020, "Department of Glaciology"),
      paper("Verdonck, L.", "Teeth", 2020, "Department of Dentistry"),
    ];
    expect(firstAuthors(papers, staff, isFirst)).toBe("ST");
  });
});
