import { describe, expect, test } from "vitest";
import { currentName, readValue } from "../../../src/names/values/read-value.js";

const ORCID = "0009-0000-0000-0017";
/** The names in a value with " + " between them, and "-" for a part that is skipped. */
const read = (type: string, text: string) =>
  readValue(type, text)
    .map(({ name, skip }) => (skip ? "-" : name))
    .join(" + ");
const identifiers = (type: string, text: string) =>
  readValue(type, text).map((part) => (part.identifiers ?? []).map(({ id }) => id).join());

function reads(type: string, cases: readonly (readonly [string, string])[]) {
  test.each(cases)("%s is read as %s", (text, wanted) => {
    expect(read(type, text)).toBe(wanted);
    for (const { name, skip } of readValue(type, text)) if (!skip) expect(currentName(type, name)).toBe(name);
  });
}

function keeps(type: string, texts: readonly string[]) {
  test.each(texts)("%s stays as it is", (text) => expect(read(type, text)).toBe(text));
}

function skips(type: string, texts: readonly string[]) {
  test.each(texts)("%s is skipped", (text) => expect(read(type, text)).toBe("-"));
}

describe("several people", () => {
  reads("researcher", [
    ["Quill, Ada; Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada / Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada/Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada||Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada\nMoss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada and Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill, A., Moss, B., & Tarn, P.", "Quill, A. + Moss, B. + Tarn, P."],
    ["Quill, Ada, Moss, Ben", "Quill, Ada + Moss, Ben"],
    ["Quill A, Moss BC", "Quill A + Moss BC"],
    ["A. Quill, B.-C. Moss, and P. van Tarn", "A. Quill + B.-C. Moss + P. van Tarn"],
    ["Ada Quill, Ben Moss", "Ada Quill + Ben Moss"],
    ["Ada Quill, PhD, Ben Moss, MD", "Ada Quill + Ben Moss"],
    ["Ada Quill und Piet van Tarn", "Ada Quill + Piet van Tarn"],
    ["Odile Brume et Yves Marais", "Odile Brume + Yves Marais"],
    ["Ana Junco y Pablo Marisma", "Ana Junco + Pablo Marisma"],
    ["Болотова А.Н., Камышов И.П.", "Болотова А.Н. + Камышов И.П."],
    ["沼田花子、葦原太郎", "沼田花子 + 葦原太郎"],
    ["Quill, Ada; Ice Study Group", "Quill, Ada + Ice Study Group"],
    ["Quill, Ada et al.", "Quill, Ada + -"],
    ["Quill, A., Moss, B. u.a.", "Quill, A. + Moss, B. + -"],
    ["Quill, Ada; Embertarn Litoral", "Quill, Ada + -"],
  ]);
  skips("researcher", ["Ada Quill, Zorbel Moss", "Quill et al.", "Marine Biology & Ocean Science"]);
  keeps("researcher", [
    "García Tarn, Juan Carlos",
    "Tarn Moss, A. B.",
    "Okatarn Eze, Chidi Obinna",
    "Ana Junco y Marisma",
    "Junco y Marisma, Ana",
    "Maria Junco e Costa Brava",
    "van der Tarn, Piet Jan",
    "King, Tarn Luther, Jr.",
    "Moss, Ada, 1901-1980",
    "Quill; Ada",
    "Food and Fen Organization",
    "Tide Office / Survey Department",
    "Marsh A/S",
    "Ministry of Fens, Tides and Dykes",
  ]);
});

describe("what stands around a person's name", () => {
  reads(
    "researcher",
    [
      "Quill, Ada (Ed.)",
      "Quill, Ada [Hrsg.]",
      "Quill, Ada, ed.",
      "Quill, Ada ed.",
      "Quill, Ada (coord.)",
      "Quill, Ada, editor and translator",
      "Quill, Ada; traductora",
      "Quill, Ada (directeur de thèse)",
      "Quill, Ada, MD, MPH",
      "Quill, Ada, Ph.D.",
      "Quill, Ada, Prof. Dr.",
      "Quill, Prof. Dr. rer. nat. Ada",
      "Dr. Quill, Ada",
      "Quill, Ada*",
      "Quill, Ada<sup>1,2</sup>",
      "Quill, Ada <ada@example.org>",
      "Quill, Ada; Universidade de Tarn",
      "Quill, Ada; UFTN",
      "Quill, Ada; Dept. of Tides, Tarn University; Portugal",
      "Quill, Ada (University of Tarn)",
      "Quill, Ada, University of Tarn",
      "Quill, Ada; http://d-nb.info/gnd/1000000000",
      "Quill, Ada (DE-588)1000000000",
      "Quill, Ada (GND: 1000000000)",
      "Quill, Ada (57000000000)",
    ].map((text) => [text, "Quill, Ada"]),
  );
  reads(
    "researcher",
    [
      "Ada Quill, MD",
      "Ada Quill PhD",
      "Ada Quill, RN, BSN",
      "Assoc. Prof. Ada Quill",
      "Associate Professor Ada Quill",
      "Univ.-Prof. Dr.-Ing. Ada Quill",
      "Prof. dr hab. inż. Ada Quill",
      "Dott.ssa Ada Quill",
      "Profa. Dra. Ada Quill",
      "Doç. Dr. Ada Quill",
      "edited by Ada Quill",
      "Ada Quill - University of Tarn",
    ].map((text) => [text, "Ada Quill"]),
  );
  reads("researcher", [
    ["Dr. Phil Moss", "Phil Moss"],
    ["Quill, null", "Quill"],
  ]);
  keeps("researcher", [
    "Moss, Ed",
    "Ed Moss",
    "Van Tarn, Ed",
    "De Tarn, M.A.",
    "De Tarn, MA",
    "Moss MD",
    "DR Moss",
    "Md. Tarnul Islam",
    "Moss, Ada MA",
    "Tarn Van Do",
    "Doctor, Ada",
    "Bank, Ada",
    "Moss, Ada (Addie)",
    "Tide Survey (UK)",
  ]);

  test.each([
    `Quill, Ada (${ORCID})`,
    `Quill, Ada [ORCID: ${ORCID}]`,
    `Quill, Ada https://orcid.org/${ORCID}`,
    `Quill, Ada; orcid.org/${ORCID}; https://viaf.org/viaf/1`,
    `Quill, Ada; University of Tarn; ORCID iD ${ORCID}`,
  ])("%s gives the iD", (text) => {
    expect([read("researcher", text), identifiers("researcher", text)]).toEqual(["Quill, Ada", [ORCID]]);
  });

  test("an iD goes to the person before it, and a mistyped one to nobody", () => {
    const text = `Quill, Ada (0009-0000-0000-0018); Moss, Ben; https://orcid.org/${ORCID}`;
    expect([read("researcher", text), identifiers("researcher", text)]).toEqual([
      "Quill, Ada + Moss, Ben",
      ["", ORCID],
    ]);
  });
});

describe("stand-ins for a person", () => {
  skips("researcher", [
    "(:unkn)",
    ":unav",
    "Unknown, Unknown",
    "Author, Unknown",
    "N/A, N/A",
    "undefined undefined",
    "Lastname, Firstname",
    "[object Object]",
    "#NAME?",
    "o. V.",
    "Autor desconocido",
    "Без автора",
    "ada@example.org",
  ]);
  keeps("researcher", ["Null, Ada", "Na, Li", "Na, Na", "Nan, Li", "Test, Ada"]);
});

describe("organisations", () => {
  reads("orgunit", [
    ["University of Tarn and Fenwick Institute of Technology", "University of Tarn + Fenwick Institute of Technology"],
    ["University of Tarn and the Mossby Institute", "University of Tarn + Mossby Institute"],
    ["Tarn University & the Mossby Foundation", "Tarn University + Mossby Foundation"],
    ["Universität Tarnau und Universität Moosbach", "Universität Tarnau + Universität Moosbach"],
    ["Université de Brume et Université de Marais", "Université de Brume + Université de Marais"],
    ["Universidad de Junco y Universidad de Marisma", "Universidad de Junco + Universidad de Marisma"],
    [
      "Dept. of Tides; Tarn University; Norway; Dept. of Fens, Mossby University",
      "Dept. of Tides; Tarn University; Norway + Dept. of Fens, Mossby University",
    ],
    ["This study was funded in part by a grant from the Mossby Trust (No. 12).", "Mossby Trust"],
    ["Supported by the Mossby Trust and the Tarn Foundation under grant 7", "Mossby Trust + Tarn Foundation"],
    ["We thank the Mossby Trust for its support.", "Mossby Trust"],
    ["The Mossby Trust is gratefully acknowledged.", "Mossby Trust"],
    ["Funded by the Ada and Ben Moss Foundation. The funders had no role in the study.", "Ada and Ben Moss Foundation"],
    ["Gefördert durch die Moosbach-Stiftung im Rahmen des Programms Moor", "Moosbach-Stiftung"],
    ["Ce travail a été financé par la Fondation Brume", "Fondation Brume"],
    ["Este trabajo fue financiado por la Fundación Junco mediante el proyecto 12", "Fundación Junco"],
    ["Pesquisa financiada pela Fundação Brejo (processo 12)", "Fundação Brejo"],
    ["Tarn Institute, funded by the Mossby Trust", "Tarn Institute"],
    ["Tarn University (corresponding author)", "Tarn University"],
    ["Retired, Tarn University", "Tarn University"],
  ]);
  keeps("orgunit", [
    "Tarn University of Science and Technology",
    "Tarn University and Research Centre",
    "Tarn and Women's Hospital",
    "Ada & Ben Moss Foundation",
    "Quill Institute for Tides and Self-Organization",
    "Department of Tides and Quill Institute, Tarn University",
    "Mossby Institute and Quill Institute, Tarn University",
    "Quill Institute; Tarn University",
    "Independent Fen Council",
    "Universidade de Ciência e Tecnologia de Brejo",
  ]);
  skips("orgunit", [
    "Both authors contributed equally.",
    "Corresponding author",
    "Deceased",
    "Ces auteurs ont contribué également",
    "Independent scholar, Lisbon, Portugal",
    "Investigadora independiente",
    "The authors received no specific funding for this work.",
    "Esta investigación no recibió financiación externa",
    "This work was supported by internal funds",
    "The samples were collected in spring",
    "(:unav)",
    "keine Angabe",
  ]);
});

describe("journals", () => {
  reads("journal", [
    ["Fen Notes (ISSN 9990-3105)", "Fen Notes"],
    ["Fen notes : official journal of the Fen Society", "Fen notes"],
    ["Moorkunde = Fen Science", "Moorkunde"],
    ["Journal of fen and moor : JFM", "Journal of fen and moor"],
  ]);
  keeps("journal", ["Fens: Science and Practice", "Fen studies : Oceans", "Fen and Moor; Tide / Dyke"]);

  test("an ISSN in the title is an identifier", () => {
    expect(identifiers("journal", "Fen Notes, eISSN: 9990-3113")).toEqual(["9990-3113"]);
  });
});

describe("what other systems and languages put around people", () => {
  reads("researcher", [
    ...["^^", " // ", " \\ ", "<br/>", " - "].map(
      (mark) => [`Quill, Ada${mark}Moss, Ben`, "Quill, Ada + Moss, Ben"] as const,
    ),
    ["['Quill, Ada', 'Moss, Ben']", "Quill, Ada + Moss, Ben"],
    ["Ada Quill/Ben Moss", "Ada Quill + Ben Moss"],
    ["Quill, A. Moss, B.", "Quill, A. + Moss, B."],
    ["Quill, Ada and 12 others", "Quill, Ada + -"],
    ["Quill, Ada [aq01] (Tarns universitet [1], Fysik [22])", "Quill, Ada"],
    ["Quill, Ada (Committee member)", "Quill, Ada"],
    [`Quill, Ada (${"A".repeat(60)}1)`, "Quill, Ada"],
    ["Quill, Ada (Ed.), Moss, Ben (Ed.)", "Quill, Ada + Moss, Ben"],
    ["Quill, Ada, editor literario", "Quill, Ada"],
    ["Quill, Ada::1234::600", "Quill, Ada"],
    ["Ada Quill, Professor of Tides", "Ada Quill"],
    ["Ada Quill, Ph.D., R.N., FAAN", "Ada Quill"],
    ["Ada Quill1,2", "Ada Quill"],
    ["PD Dr. Ute Möwald", "Ute Möwald"],
    ["Dipl.-Ing. (FH) Ute Möwald", "Ute Möwald"],
    ["Lic. Ana Junco", "Ana Junco"],
    ["Br%C3%BBlard, Am%C3%A9lie", "Brûlard, Amélie"],
    ["M├╢wald, J├╝rg", "Möwald, Jürg"],
  ]);
  keeps("researcher", ["Quill, A. B. (Ada Beth)", "Quill, Ada (1950-)", "Wang, Wei (王伟)", "Ing Marie Moss"]);
  reads("journal", [["Fen Notes, ISSN 9991-0004 (print), ISSN 9991-0012 (online)", "Fen Notes"]]);
});

describe("a work's status in place of its journal", () => {
  skips("journal", ["Unpublished", "[In press]", "under review."]);
  keeps("journal", ["Journal of Unpublished Results"]);
});
