import { expect, test } from "vitest";
import { curator } from "../../support/curation.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, EDITOR, generated, item, JOURNAL, paper } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const PUBLIC = { token: null };
const FORM = { "content-type": "application/x-www-form-urlencoded" };
const FIELDS = {
  [AUTHOR]: {
    entity: "researcher",
    mapping: {
      [AFFILIATION]: { shortName: "principalaffiliation" },
      "local.email": { shortName: "email", visibility: 0 },
    },
  },
  [EDITOR]: { entity: "researcher", create: "review", match: "never" },
  [AFFILIATION]: { entity: "orgunit" },
  [JOURNAL]: { entity: "journal" },
  "local.vessel": { entity: "vessel" },
};

async function service() {
  const cris = await testCris({ fields: FIELDS });
  const author = (id: string, name: string, n: number, affiliation: string, more = {}) =>
    item(id, { [AUTHOR]: generated(name, orcidId(n)), [AFFILIATION]: affiliation, ...more });
  await cris.apply(
    author("ada", "Quillfeather, Adalind", 1, "Tarn University", { "local.email": "ada@example.org" }),
    author("tarn", "Smith, John", 2, "Tarn University", { "local.email": "john@example.org" }),
    author("fen", "Smith, John", 3, "Fenwick College"),
    paper("common", "Wang, Wei"),
    paper("twin", "Vexley, Ottoline"),
    item("draft", { [EDITOR]: "Vexley, Ottoline" }),
    item("things", { [JOURNAL]: "Journal of Moss Research", "local.vessel": "Heron <2> & Co" }),
  );
  const api = await testApi(cris);
  const post = (name: string, json: unknown, token?: null) =>
    api.post("/api/reconcile", `${new URLSearchParams({ [name]: JSON.stringify(json) })}`, { token, headers: FORM });
  const idOf = async (id: string, field = AUTHOR) => (await cris.linked(id, field))[0] as string;
  return { cris, api, post, idOf };
}

const having = (query: string, facts: Record<string, unknown>) => ({
  query,
  properties: Object.entries(facts).map(([pid, v]) => ({ pid, v })),
});

test("a candidate is a match only when nothing leaves a doubt", async () => {
  const { post, idOf } = await service();
  const [ada, tarn, fen] = [await idOf("ada"), await idOf("tarn"), await idOf("fen")];
  const [university, journal] = [await idOf("tarn", AFFILIATION), await idOf("things", JOURNAL)];
  const cases: Record<string, [query: object, first: string | undefined, isMatch?: boolean]> = {
    "a rare name, in either order": [{ query: "Adalind Quillfeather", type: "researcher" }, ada, true],
    initials: [{ query: "Quillfeather, A." }, ada, false],
    "a family name alone": [{ query: "Quillfeather" }, ada, false],
    "another given name": [{ query: "Quillfeather, Bruno" }, undefined],
    "another type": [{ query: "Quillfeather, Adalind", type: ["journal"] }, undefined],
    "a common name": [{ query: "Wang, Wei" }, await idOf("common"), false],
    namesakes: [{ query: "John Smith" }, tarn, false],
    "a namesake who is a draft": [{ query: "Vexley, Ottoline" }, await idOf("twin"), false],
    "an iD beside initials": [having("Smith, J.", { orcid: `https://orcid.org/${orcidId(3)}` }), fen, true],
    "an iD for a name": [{ query: orcidId(3) }, fen, true],
    "an iD alone": [{ properties: [{ pid: "orcid", v: orcidId(3) }] }, fen, true],
    "our own id": [{ query: fen }, fen, true],
    "someone else's iD": [having("Quillfeather, Adalind", { orcid: orcidId(3) }), fen, false],
    "a different iD": [having("Quillfeather, Adalind", { orcid: orcidId(9) }), ada, false],
    "a mistyped iD": [having("Quillfeather, Adalind", { orcid: "0000-0002-1825-0098" }), ada, false],
    "an empty cell for an iD": [having("Quillfeather, Adalind", { orcid: " " }), ada, true],
    "an affiliation": [having("John Smith", { affiliation: "Dept. of Optics, Fenwick College" }), fen, true],
    "a reconciled affiliation": [having("John Smith", { affiliation: { id: university } }), tarn, true],
    "another affiliation": [having("Quillfeather, Adalind", { affiliation: "Fenwick College" }), ada, false],
    "a private value": [having("John Smith", { email: "john@example.org" }), tarn, false],
    "an orgunit": [{ query: "tarn university" }, university, true],
    "a part of an orgunit": [{ query: "Department of Optics, Tarn University" }, university, false],
    "a journal": [{ query: "The Journal of Moss Research" }, journal, true],
    "a type of one's own": [{ query: "heron <2> & co" }, await idOf("things", "local.vessel"), true],
    "no name": [{ query: "\u0000 %" }, undefined],
    "an essay": [{ query: "Smith ".repeat(500) }, undefined],
  };
  const queries = Object.fromEntries(Object.entries(cases).map(([name, [query]]) => [name, query]));
  const { body } = await post("queries", queries, null);

  for (const [name, [, first, isMatch]] of Object.entries(cases)) {
    const [best, ...others] = body[name].result;
    expect.soft([best?.id, best?.match], name).toEqual([first, isMatch]);
    expect
      .soft(
        others.filter(({ match }: { match: boolean }) => match),
        name,
      )
      .toEqual([]);
  }
  expect(body["a namesake who is a draft"].result).toHaveLength(1);
  expect(body["a private value"].result[0].score).toBe(body.namesakes.result[0].score);
  expect((await post("queries", queries)).body["a namesake who is a draft"].result).toHaveLength(2);
});

test("the manifest leads to suggestions, a preview and new columns, which follow merges and keep secrets", async () => {
  const { cris, api, post, idOf } = await service();
  const [ada, wang, draft] = [await idOf("ada"), await idOf("common"), await idOf("draft", EDITOR)];
  await curator(cris).decide({ kind: "merge", keep: ada, others: [wang] });
  const { body: manifest } = await api.get("/api/reconcile", PUBLIC);
  const follow = (url: string) => api.get(url.replace(api.url, ""), PUBLIC);
  const ask = async (at: Record<string, string>, query: string) =>
    (await follow(`${at.service_url}${at.service_path}?${query}`)).body;

  expect(manifest.defaultTypes).toContainEqual({ id: "vessel", name: "Vessel" });
  expect((await ask(manifest.suggest.entity, "prefix=quillf")).result).toMatchObject([{ id: ada }]);
  expect((await ask(manifest.suggest.entity, "prefix=smith&cursor=1")).result).toHaveLength(1);
  expect((await ask(manifest.suggest.type, "prefix=org")).result).toMatchObject([{ id: "orgunit" }]);
  expect((await ask(manifest.suggest.property, "prefix=orc")).result).toEqual([{ id: "orcid", name: "ORCID iD" }]);
  expect(JSON.stringify(await ask(manifest.extend.propose_properties, "type=researcher"))).not.toContain("email");

  const preview = (id: string) => follow(manifest.preview.url.replace("{{id}}", id));
  expect((await preview(wang)).body).toMatch(/<h1>Quillfeather, Adalind<\/h1>(?!.*example\.org)/);
  expect((await preview(await idOf("things", "local.vessel"))).body).toContain("Heron &lt;2&gt; &amp; Co");
  expect((await preview(draft)).status).toBe(404);

  const extension = { ids: [wang, draft, "none"], properties: ["orcid", "affiliation", "email"].map((id) => ({ id })) };
  const nothing = { orcid: [], affiliation: [], email: [] };
  const university = { id: await idOf("ada", AFFILIATION), name: "Tarn University" };
  expect((await post("extend", extension, null)).body.rows).toEqual({
    [wang]: { orcid: [{ str: orcidId(1) }], affiliation: [university], email: [] },
    [draft]: nothing,
    none: nothing,
  });
  expect((await post("extend", extension)).body.rows[wang].email).toEqual([{ str: "ada@example.org" }]);

  const queries = JSON.stringify({ q0: { query: "Smith, John", limit: 1 } });
  expect((await api.get(`/api/reconcile?${new URLSearchParams({ queries })}`)).body.q0.result).toHaveLength(1);
});

test("a page of any origin may call, through a proxy too, and can read what was wrong", async () => {
  const api = await testApi(await testCris({}, { run: "nothing" }));
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "cris.example.org", "x-forwarded-prefix": "/c" };
  const replies = [
    await api.request("OPTIONS", "/api/reconcile/suggest/entity", undefined, PUBLIC),
    await api.get("/api/reconcile", { headers }),
    await api.get("/api/reconcile?queries={"),
    await api.get('/api/reconcile?queries={"q0":{"limit":"ten"}}'),
    await api.get("/api/reconcile", { token: "wrong" }),
  ];

  expect(replies.map(({ status }) => status)).toEqual([204, 200, 400, 400, 401]);
  for (const reply of replies) expect(reply.headers.get("access-control-allow-origin")).toBe("*");
  expect(replies[1]?.body.view.url).toBe("https://cris.example.org/c/api/reconcile/preview?id={{id}}");
  expect(replies[3]?.body.errors).toMatchObject([{ at: "queries.q0.limit" }]);
  expect((await api.get("/api/entities")).headers.get("access-control-allow-origin")).toBeNull();
});

test("the manifest's addresses start with CRIS_PUBLIC_URL, whatever the headers say", async () => {
  const { env } = await testCris({}, { run: "nothing" });
  const fixed = { ...env, CRIS_PUBLIC_URL: "https://fixed.example/x" };
  const api = await testApi(await testCris({}, { env: fixed, run: "nothing" }));

  const { body } = await api.get("/api/reconcile", { headers: { "x-forwarded-host": "inner.example" } });
  expect(body.view.url).toBe("https://fixed.example/x/api/reconcile/preview?id={{id}}");
});
