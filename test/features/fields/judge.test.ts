import { expect, test } from "vitest";
import { judgeField } from "../../../src/features/fields/judge/judge-field.js";
import { fieldInStep } from "../../../src/features/fields/judge/pairing.js";
import { Sampler } from "../../../src/features/fields/judge/sample.js";
import { suggestAmong } from "../../../src/features/fields/judge/suggest.js";
import { suggestionLines } from "../../../src/features/fields/report.js";
import { refKey } from "../../../src/model/stored/ref.js";
import { AUTHOR, EDITOR, item, PROJECT } from "../../support/items.js";

const PEOPLE = ["Quill, Ada", "Berg, B.", "van der Moor, Uwe"];
const PLACES = ["Dune University", "Institut du Sel", "Saltworks Ltd"];
const JOURNALS = ["Journal of Tides", "Marsh Letters", "Saltings"];

test.each([
  ["dc.contributor.jurado", PEOPLE, "researcher"],
  ["column.erstgutachterin", ["Prof. Dr. Hanna Deich", "Prof. Dr. Jörg Watt"], "researcher"],
  ["local.danisman", ["Doç. Dr. Naz Göl"], "researcher"],
  ["column.导师", ["沼泽明", "盐田"], "researcher"],
  ["dc.contributor", PEOPLE, "researcher"],
  ["column.x7", PEOPLE, "researcher"],
  ["dc.contributor.other", PLACES, "orgunit"],
  ["local.authorAffiliation", PLACES, "orgunit"],
  ["dc.publisher.department", ["Física", "Engenharia Civil"], "orgunit"],
  ["thesis.degree.grantor", ["Uniwersytet Bagien"], "orgunit"],
  ["dc.description.sponsorship", ["FAPEMAR", "Tide Trust"], "orgunit"],
  ["local.project.funder", ["Tide Trust", "SALTAID", "Marsh Aid"], "orgunit"],
  ["column.forderkennzeichen", ["01AB23451", "SM 1234/5-1"], "project"],
  ["local.proyecto", ["Marismas y clima", "Dunas móviles"], "project"],
  ["dc.relation", ["info:eu-repo/grantAgreement/EC/H2020/999001"], "project"],
  ["dc.source", ["Saltings;5,(2021) Pagination 1,9", "Marsh Letters, vol. 3"], "journal"],
  ["oaire.citation.title", ["Marés e Dunas"], "journal"],
  ["dc.title.czasopismo", ["Torfowiska"], "journal"],
])("%s with values such as %j names the type %s", (field, values, entity) => {
  expect(judgeField(field, values)?.entity).toBe(entity);
});

test.each([
  ["dc.subject.person", PEOPLE],
  ["dc.rights.holder", PEOPLE],
  ["local.submitter", PEOPLE],
  ["column.eingestellt_von", PEOPLE],
  ["dc.publisher", PLACES],
  ["local.journal.publisher", PLACES],
  ["dc.title", JOURNALS],
  ["dc.relation.ispartofseries", JOURNALS],
  ["dc.publisher.place", ["Saltby, Marshire"]],
  ["local.x", ["Saltby, Kenya", "Dune, Utah", "Marisma, España"]],
  ["local.x", ["Sweet Potato", "Pearl Millet", "Open Access"]],
  ["local.x", ["Quill, Ada"]],
  ["local.author.origin", ["Kenya", "Deutschland", "South Africa"]],
  ["local.author.profile", ["https://people.example/1"]],
  ["local.journal.peer", ["Yes", "No"]],
  ["column.divisions", ["sch_phy", "sch_bio"]],
  ["dc.source", ["Quill, A. (2020). Ice. Journal of Tides, 3(1), 1-9."]],
  ["dc.source", ["Saltbase"]],
  ["dc.description.sponsorship", ["This work was supported by the Tide Trust and by others"]],
])("%s with values such as %j is left alone", (field, values) => {
  expect(judgeField(field, values)).toBeUndefined();
});

function sampleOf(...items: Parameters<typeof item>[1][]) {
  const sampler = new Sampler(new Map());
  for (const [id, fields] of items.entries())
    sampler.add({ type: "Install", repository: "local", item: item(`${id}`, fields) });
  return sampler.sample;
}
const suggested = (sample) =>
  suggestAmong(
    sample,
    new Map([
      [AUTHOR, "researcher"],
      [PROJECT, "project"],
    ]),
    () => false,
  ).map(({ field }) => field);

test("a field that says again what a linked one says is not suggested", () => {
  const fields = { [AUTHOR]: ["Quill, Ada", "Berg, Bo"], [PROJECT]: "Tides", "local.referee": "Moor, Uwe" };
  const repeats = { "local.firstAuthor": "Quill A.", "local.grantNumber": "TT-20931" };
  expect(suggested(sampleOf({ ...fields, ...repeats }))).toEqual(["local.referee"]);
  expect(suggested(sampleOf(repeats))).toEqual(["local.firstAuthor", "local.grantNumber"]);
});

test("a source without telling words is a journal only if it changes with the ISSN", () => {
  const row = (source: string, issn: string) => ({ "dc.source": source, "dc.identifier.issn": issn });
  expect(suggested(sampleOf(row("Saltings", "0000-0019"), row("Wetlands", "0000-0027")))).toEqual(["dc.source"]);
  expect(suggested(sampleOf(row("Saltbase", "0000-0019"), row("Saltbase", "0000-0027")))).toEqual([]);
});

test("restricted values, and items that are themselves entities, suggest nothing", () => {
  const restricted = { "local.referee": { value: "Quill, Ada", securityLevel: 2 } };
  expect(suggested(sampleOf(restricted, { "dspace.entity.type": "Person", "person.affiliation": PLACES }))).toEqual([]);
});

test("affiliations are paired with the people whose lists they match in length, and not by chance", () => {
  const row = (authors: number, places: number) => ({
    [EDITOR]: "Moor, Uwe",
    [AUTHOR]: PEOPLE.slice(0, authors),
    "local.affiliation": PLACES.slice(0, places),
    "local.funder": PLACES.slice(0, places),
  });
  const lead = (field: string, ...rows) => fieldInStep(field, [EDITOR, AUTHOR], sampleOf(...rows));
  expect(lead("local.affiliation", row(1, 1), row(2, 2), row(3, 3))).toBe(AUTHOR);
  expect(lead("local.affiliation", row(1, 1), row(2, 2), row(3, 2))).toBeUndefined();
  expect(lead("local.funder", row(2, 2), row(3, 3))).toBeUndefined();
});

test("a sample of many records stays small, weighs them all, and replaces the stored items that they are", () => {
  const stored = { metadata: {}, weight: 1 };
  const sampler = new Sampler(
    new Map(["7", "old"].map((externalId) => [refKey({ kind: "item", repository: "local", externalId }), stored])),
  );
  for (let id = 0; id < 10_000; id++) sampler.add({ type: "Install", repository: "local", item: item(`${id}`) });
  expect(sampler.sample.length).toBeLessThanOrEqual(2001);
  expect(sampler.sample.reduce((sum, { weight }) => sum + weight, 0)).toBe(10_001);
});

test("a field's name stays one word in the command that is printed", () => {
  const lines = suggestionLines([
    { field: "-it's$(x)", entity: "orgunit", values: 1, estimated: false, reason: "", examples: [] },
  ]);
  expect(lines.at(-1)?.trim()).toBe(String.raw`cris fields add -- '-it'\''s$(x)' orgunit`);
});
