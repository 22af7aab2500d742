import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { expect, test } from "vitest";
import { suggestChanges } from "../../../src/features/suggestions/merge/changes.js";
import { Form } from "../../../src/features/suggestions/merge/form.js";
import { type Metadata, PLACEHOLDER } from "../../../src/model/metadata.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { AFFILIATION, AUTHOR, generated, ISSUED, item, keyed, PROJECT } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const FUNDER = "oairecerif.funder";
const GRANT = "dc.relation.grantno";
const USUAL = new Form(parseConfig({}));

type Fields = Parameters<typeof item>[1];

function patched(metadata: Metadata, record: Metadata, form = USUAL): Metadata {
  const changes = JSON.parse(JSON.stringify(suggestChanges(metadata, record, form)));
  return jsonPatch.applyPatch({ metadata }, changes, true, false).newDocument.metadata;
}

function changes(ours: Fields, theirs: Fields, config = {}) {
  return suggestChanges(item("1", ours).metadata, item("2", theirs).metadata, new Form(parseConfig(config)));
}

/** The text of each field once the changes are made. */
function result(ours: Fields, theirs: Fields, config = {}) {
  const metadata = patched(item("1", ours).metadata, item("2", theirs).metadata, new Form(parseConfig(config)));
  return Object.fromEntries(Object.entries(metadata).map(([field, values]) => [field, values.map((one) => one.value)]));
}

test("a new field takes a list, and a further value comes alone", () => {
  expect(changes({ "dc.subject": "glaze" }, { "dc.subject": ["Glaze", "kilns"], "local/a~b": ["x", "y"] })).toEqual([
    { op: "add", path: "/metadata/dc.subject/-", value: { value: "kilns" } },
    { op: "add", path: "/metadata/local~1a~0b", value: [{ value: "x" }, { value: "y" }] },
  ]);
});

test.each([
  ["dc.title", "CRACKED POTS - a <i>survey</i>", "Cracked pots: a survey."],
  [AUTHOR, "J. Carberry", "Carberry, Josiah S."],
  [AUTHOR, "Mueller, Ada", "Müller, Ada"],
  [AUTHOR, "Carbery, J", "Carberry, Josiah"],
  [AUTHOR, "Carberry, S J T", "Carberry, Josiah S."],
  [ISSUED, "2020-03-05", "2020"],
  ["dc.identifier.doi", "https://doi.org/10.5555/ABC", "10.5555/abc"],
  ["dc.identifier.arxiv", "arXiv:2101.00001v2", "2101.00001"],
  ["dc.language.iso", "en_GB", "en"],
  ["dc.relation.ispartof", "J. Psychoceram.", "Journal of Psychoceramics"],
])("%s is not suggested again when the item has %s", (field, ours, theirs) => {
  expect(changes({ [field]: ours }, { [field]: theirs })).toEqual([]);
});

test("a field that is not repeatable is replaced, and one that is not editable is left alone", () => {
  const form = { fields: { "dc.subject": { repeatable: false }, "dc.publisher": { editable: false } } };
  const theirs = { [ISSUED]: "2020-03", "dc.subject": ["clay", "kilns"], "dc.publisher": "Kiln Press" };
  expect(changes({ [ISSUED]: "2020" }, theirs, { form })).toEqual([
    { op: "replace", path: `/metadata/${ISSUED}/0`, value: { value: "2020-03" } },
    { op: "add", path: "/metadata/dc.subject", value: [{ value: "clay" }] },
  ]);
  expect(result({}, theirs, { form: { editable: false, fields: { "dc.publisher": {} } } })).toEqual({
    "dc.publisher": ["Kiln Press"],
  });
});

test("authors go in the record's order, and every list that follows them stays in step", () => {
  const fields = { [AUTHOR]: { entity: "researcher", mapping: { "local.email": {} } } };
  expect(
    result(
      { [AUTHOR]: ["Quill, A.", "Local, Lee"], [AFFILIATION]: [PLACEHOLDER, "Here"], "local.email": ["a", "l"] },
      { [AUTHOR]: ["Carberry, Josiah", "Quill, Ada", "Moss, Ivo"], [AFFILIATION]: ["Pottery", "Tides", PLACEHOLDER] },
      { fields },
    ),
  ).toEqual({
    [AUTHOR]: ["Carberry, Josiah", "Quill, A.", "Moss, Ivo", "Local, Lee"],
    [AFFILIATION]: ["Pottery", "Tides", PLACEHOLDER, "Here"],
    "local.email": [PLACEHOLDER, "a", PLACEHOLDER, "l"],
  });
});

test("lists that were out of step do not fall into step by chance", () => {
  const after = result({ [AUTHOR]: "Quill, A.", [AFFILIATION]: ["One", "Two"] }, { [AUTHOR]: "Moss, Ivo" });
  expect([after[AUTHOR]?.length, after[AFFILIATION]?.length]).toEqual([2, 3]);
});

test("an author is offered the record's iD unless the value has an authority or a namesake", () => {
  const record = ["Quill, Ada", "Moss, Ivo", "Reed, Una", "Wang, Jian", "Wang, Jun"];
  expect(
    changes(
      { [AUTHOR]: ["Wang, J.", { value: "Reed, U.", authority: null }, keyed("Moss, I.", "rp1"), "Quill, A."] },
      { [AUTHOR]: record.map((name, at) => generated(name, orcidId(at))) },
    ),
  ).toEqual([
    { op: "add", path: `/metadata/${AUTHOR}/3/authority`, value: generated("", orcidId(0)).authority },
    { op: "replace", path: `/metadata/${AUTHOR}/1/authority`, value: generated("", orcidId(2)).authority },
  ]);
});

test.each(["Quill, A.; O'Moss, I.", "Quill A, O'Moss I", "A. Quill, I. O'Moss et al."])(
  "%j is offered nothing, and only the people whom it leaves out are added",
  (value) => {
    const authors = ["Quill, Ada", "O'Moss, Ivo", "Quill, Una"].map((name, at) => generated(name, orcidId(at)));
    expect(changes({ [AUTHOR]: value }, { [AUTHOR]: authors })).toEqual([
      { op: "add", path: `/metadata/${AUTHOR}/-`, value: authors[2] },
    ]);
  },
);

test("authors go to dc.creator on an item that keeps them there", () => {
  expect(result({ "dc.creator": "Quill, A." }, { [AUTHOR]: ["Quill, Ada", "Moss, Ivo"] })).toEqual({
    "dc.creator": ["Quill, A.", "Moss, Ivo"],
  });
});

test("a grant stays beside its own funder, and never lands beside a stranger's project", () => {
  const record = { [FUNDER]: ["Well Fund", "Well Fund"], [PROJECT]: ["W-1", "W-2"], [GRANT]: ["W-1", "W-2"] };
  expect(result({ [FUNDER]: "WELL FUND" }, record)).toEqual({ ...record, [FUNDER]: ["WELL FUND", "Well Fund"] });
  expect(result({ [PROJECT]: "Glazes" }, record)).toEqual({
    [FUNDER]: [PLACEHOLDER, "Well Fund", "Well Fund"],
    [PROJECT]: ["Glazes", "W-1", "W-2"],
    [GRANT]: [PLACEHOLDER, "W-1", "W-2"],
  });
});

test("grants that differ only in a field that is not editable are added once", () => {
  const form = { fields: { [GRANT]: { editable: false } } };
  const record = { [FUNDER]: ["Well Fund", "Well Fund"], [PROJECT]: ["W-1", PLACEHOLDER], [GRANT]: ["1", "1"] };
  expect(changes(result({}, record, { form }), record, { form })).toEqual([]);
});

const pick = (...texts: string[]) => fc.constantFrom(...texts).map((value) => ({ value }));
const person = fc.oneof(
  pick("Wang, J.", "Wang, Jian", "Jian Wang", "Wang, Jun", "Quill, Ada", "QUILL, A.", "Ice Study Group", "et al.", "?"),
  fc
    .tuple(pick("Wang, J.", "Wang, Jian", "Moss, Ivo"), fc.nat(2))
    .map(([{ value }, n]) => generated(value, orcidId(n))),
  pick(PLACEHOLDER, " ", "Wang, J.; Quill, A.", "Moss, I. et al."),
);
const number = pick("1", "W-12345", "w12345", "Glazes", PLACEHOLDER);

/** Lists that are mostly in step. Any of them may be missing, or have a length of its own. */
function parallel(columns: Record<string, fc.Arbitrary<{ value: string }>>) {
  return fc.nat(4).chain((length) => {
    const lists = Object.entries(columns).map(([field, cell]) => {
      const inStep = fc.array(cell, { minLength: length, maxLength: length });
      return [field, fc.oneof(inStep, inStep, inStep, fc.array(cell, { maxLength: 3 }))];
    });
    return fc.record(Object.fromEntries(lists), { requiredKeys: [] }) as fc.Arbitrary<Metadata>;
  });
}

const metadata = fc
  .tuple(
    parallel({ [AUTHOR]: person, [AFFILIATION]: pick("Pottery", "Tides", PLACEHOLDER) }),
    parallel({ [FUNDER]: pick("Well Fund", "Moon Trust", PLACEHOLDER), [PROJECT]: number, [GRANT]: number }),
    parallel({ "dc.title": pick("Pots", "POTS!", "Kilns", ""), "dc.subject": pick("clay", "Clay", "+", "glaze") }),
    parallel({ [ISSUED]: pick("2020", "2020-03", "2021"), "dc.creator": person }),
  )
  .map((parts): Metadata => JSON.parse(JSON.stringify(Object.assign({}, ...parts))));
const rules = fc.dictionary(
  fc.constantFrom(AUTHOR, AFFILIATION, FUNDER, GRANT, "dc.title", "dc.subject", ISSUED),
  fc.record({ editable: fc.boolean(), repeatable: fc.boolean() }),
  { maxKeys: 2 },
);

test("changes apply under RFC 6902, obey the form, and leave nothing to suggest", () => {
  fc.assert(
    fc.property(metadata, metadata, rules, (ours, theirs, fields) => {
      const form = new Form(parseConfig({ form: { fields } }));
      const after = patched(ours, theirs, form);
      expect(suggestChanges(after, theirs, form)).toEqual([]);
      for (const [field, values] of Object.entries(after)) {
        if (!form.isEditable(field)) expect(values).toEqual(ours[field]);
        if (!form.isRepeatable(field) && form.leadOf(field) === field && field !== FUNDER)
          expect(values.length).toBeLessThanOrEqual(Math.max(ours[field]?.length ?? 0, 1));
      }
      if (ours[AUTHOR]?.length && ours[AUTHOR].length === ours[AFFILIATION]?.length)
        expect(after[AFFILIATION]).toHaveLength(after[AUTHOR]?.length ?? 0);
    }),
    { seed: 6902, numRuns: 500 },
  );
});
