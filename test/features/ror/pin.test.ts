import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, item } from "../../support/items.js";
import { loadList } from "../../support/lists.js";
import { ACADEMY, loadRor, MOOR, MOSS, QUILL_CA, QUILL_NO, TARN } from "../../support/ror.js";

const affiliated = (id, value) => item(id, { [AFFILIATION]: value });

async function withRor(...values) {
  const cris = await testCris({});
  await loadRor(cris);
  await cris.apply(...values.map((value, at) => affiliated(String(at), value)));
  const of = async (id) => cris.entity((await cris.linked(id, AFFILIATION))[0]);
  return { cris, of, ada: curator(cris) };
}

test("a matched orgunit has the registry's country and parent, which becomes an entity only when it is named", async () => {
  const { cris, of } = await withRor("Sphagnum Research Inst., Norway");

  expect(await cris.names("orgunit")).toEqual(["Sphagnum Research Institute"]);
  expect((await of("0")).properties).toEqual({
    country: [{ value: "NO", visibility: 1, source: `ror:${MOSS}` }],
    parent: [{ value: "Peatland Academy of Sciences", visibility: 1, source: `ror:${MOSS}` }],
  });

  await cris.apply(affiliated("1", "Peatland Academy of Sciences"));
  const parent = await of("1");
  expect(parent.identifiers.ror).toEqual([ACADEMY]);
  expect((await of("0")).properties.parent[0].authority).toBe(parent.id);
});

test("a removed id stays off through later items and a reprocess, and comes back with the undo", async () => {
  const { cris, of, ada } = await withRor("MLIT, Fenwick, USA");
  const { id } = await of("0");

  const decision = await ada.decide({ kind: "ror", entity: id, ror: null });
  await cris.apply(affiliated("1", "MLIT, Fenwick, USA"), affiliated("2", "Moorland Institute of Technology"));
  await ada.reprocess();

  expect(await of("0")).toMatchObject({ id, name: "MLIT" });
  expect([(await of("0")).identifiers, (await of("0")).properties]).toEqual([{}, {}]);
  expect((await of("1")).id).toBe(id);
  expect((await of("2")).id).not.toBe(id);
  expect((await of("2")).identifiers.ror).toEqual([MOOR]);

  await ada.undo(decision);
  expect(await of("0")).toMatchObject({ name: "Moorland Institute of Technology", identifiers: { ror: [MOOR] } });
});

test("a chosen id replaces a wrong one and joins its holder, and decisions are undone from the newest", async () => {
  const { cris, of, ada } = await withRor("Quillford University, Canada", "University of Tarnby");
  const [wrong, holder] = [await of("0"), await of("1")];

  const first = await ada.decide({ kind: "ror", entity: wrong.id, ror: `https://ror.org/${TARN}` });
  await cris.apply(affiliated("2", "Quillford University, Canada"));
  for (const id of ["0", "1", "2"])
    expect(await of(id)).toMatchObject({ id: wrong.id, name: "University of Tarnby", identifiers: { ror: [TARN] } });

  const second = await ada.decide({ kind: "ror", entity: wrong.id, ror: null });
  await expect(ada.undo(first)).rejects.toThrow(`Decision ${second.id} has since changed the ROR id`);
  await ada.undo(second);
  expect((await of("0")).identifiers.ror).toEqual([TARN]);
  await ada.undo(first);
  expect([await of("0"), await of("1")]).toEqual([wrong, holder]);
});

test("a value that is split off leaves the record behind", async () => {
  const { of, ada } = await withRor("Moorland Institute of Technology", "MLIT, Fenwick, USA");

  await ada.decide({ kind: "split", entity: (await of("0")).id, links: [{ item: "1" }] });

  const { name, identifiers, properties } = await of("1");
  expect([name, identifiers, properties]).toEqual(["MLIT", {}, {}]);
});

test("candidates are listed and chosen over HTTP and with the command, and bad requests are refused", async () => {
  const { cris, of } = await withRor("Quillford University");
  await cris.apply(item("person", { [AUTHOR]: "Quill, Ada" }));
  const { id } = await of("0");
  const api = await testApi(cris);

  const { body } = await api.get(`/api/entities/${id}/ror-candidates`);
  expect(body.candidates.map((one) => [one.id, one.place]).sort()).toEqual(
    [
      [QUILL_NO, "Bergen, Norway"],
      [QUILL_CA, "Halifax, Canada"],
    ].sort(),
  );
  expect((await api.get(`/api/entities/${id}/ror-candidates?search=Tarnby+Univ`)).body.candidates[0].id).toBe(TARN);
  expect((await api.get(`/api/entities/${id}/ror-candidates`, { token: null })).status).toBe(401);
  const [person] = await cris.linked("person");
  for (const [entity, ror] of [
    [id, "012345678"],
    [person, TARN],
  ])
    expect((await api.post("/api/decisions", { kind: "ror", entity, ror })).status).toBe(400);

  const cli = testCli(cris.env);
  expect((await cli.run("ror", id, QUILL_CA)).stdout).toContain(`Gave "Quillford University" the ROR id ${QUILL_CA}`);
  expect((await of("0")).properties.country[0].value).toBe("CA");
});

test("the institution's chart keeps its names, and its units come before ROR's records", async () => {
  const { cris, of } = await withRor();
  await loadList(cris, "orgunit", ["Code;Name;Parent", "U;Tarnby University;", "S;Sphagnum Research Institute;U"]);
  await cris.apply(affiliated("0", "Universitetet i Tarnby"), affiliated("1", "Sphagnum Research Institute"));

  expect(await cris.names("orgunit")).toEqual(["Sphagnum Research Institute", "Tarnby University"]);
  expect(await of("0")).toMatchObject({ name: "Tarnby University", identifiers: { ror: [TARN] } });
  expect((await of("1")).properties.parent[0].value).toBe("Tarnby University");
});
