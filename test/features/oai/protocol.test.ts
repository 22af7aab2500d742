import { expect, test } from "vitest";
import { PAGE_SIZE } from "../../../src/features/oai/read-records.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, deletion, ISSUED, item, JOURNAL, paper } from "../../support/items.js";
import { harvestNow } from "../harvest/support.js";
import { CERIF, harvesterOf, OAI, recordsIn, select, testEndpoint } from "./support.js";

test("the endpoint is off until it is configured, and nothing is stored for it", async () => {
  const cris = await testCris(byName(), { run: "service" });
  const api = await testApi(cris);
  await cris.apply(paper("1", "Quill, Ada"));

  expect((await api.get("/oai?verb=Identify")).status).toBe(404);
  expect((await api.get("/api/oai")).body).toEqual({ endpoint: null });
  expect(await cris.sql("select from cris.oai_subject")).toEqual([]);
  expect(() => parseConfig({ oai: { ...OAI, repositoryIdentifier: "localhost" } })).toThrow(
    /oai\.repositoryIdentifier.*must be a domain name/,
  );
});

test("it describes itself as OpenAIRE asks, by GET and by POST", async () => {
  const { api, ask } = await testEndpoint();
  const form = { token: null, headers: { "content-type": "application/x-www-form-urlencoded" } };
  const [identity, sets] = [await ask("verb=Identify"), (await api.post("/oai", "verb=ListSets", form)).body];

  expect(select(identity, "//o:repositoryName | //o:baseURL | //o:deletedRecord | //c:Acronym")).toEqual([
    OAI.name,
    `${api.url}/oai`,
    "persistent",
    OAI.repositoryIdentifier,
  ]);
  expect(select(sets, "//o:setSpec[starts-with(., 'openaire_cris_')]")).toHaveLength(9);
  expect(select(sets, "//o:set[o:setSpec = 'openaire_cris_funding']/o:setName")).toEqual(["OpenAIRE_CRIS_funding"]);
  expect(select(await ask("verb=ListMetadataFormats"), "//o:metadataPrefix")).toEqual([CERIF, "oai_dc"]);
  expect((await api.get("/api/oai")).body).toEqual({
    endpoint: { ...OAI, baseUrl: `${api.url}/oai`, changedAt: null },
  });
});

test("each faulty request gets the protocol's error, and faulty arguments are not repeated", async () => {
  const { cris, ask, harvest } = await testEndpoint();
  await cris.apply(paper("1", "Quill, Ada"));
  const identifier = (await harvest({ set: "openaire_cris_persons" }))[0]?.identifier ?? "";
  const list = "verb=ListRecords&metadataPrefix=oai_dc";
  const faults = {
    badVerb: ["", "verb=Nap", "verb=identify", "verb=toString", "verb=Identify&verb=Identify"],
    badArgument: [
      "verb=Identify&set=works",
      "verb=Identify&%3Cb%3E%00=1",
      "verb=ListRecords",
      "verb=ListRecords&metadataPrefix=",
      "verb=GetRecord&metadataPrefix=oai_dc",
      `verb=GetRecord&identifier=${identifier}`,
      `${list}&metadataPrefix=oai_dc`,
      `${list}&resumptionToken=x`,
      `${list}&set=a b`,
      `${list}&from=2024`,
      `${list}&from=2024-02-30`,
      `${list}&until=2024-02-03T10:00:00`,
      `${list}&from=2024-02-03&until=2024-02-04T10:00:00Z`,
      `${list}&from=2024-02-04&until=2024-02-03`,
    ],
    badResumptionToken: [
      "verb=ListRecords&resumptionToken=",
      "verb=ListIdentifiers&resumptionToken=oai_dc...1.1.Person",
      "verb=ListSets&resumptionToken=1",
    ],
    cannotDisseminateFormat: [
      "verb=ListRecords&metadataPrefix=marc",
      `verb=GetRecord&metadataPrefix=marc&identifier=${identifier}`,
    ],
    idDoesNotExist: [
      'verb=GetRecord&metadataPrefix=oai_dc&identifier=no"uri%00',
      `verb=GetRecord&metadataPrefix=oai_dc&identifier=${identifier.replace("Persons", "OrgUnits")}`,
      `verb=ListMetadataFormats&identifier=${identifier.replace("tarn", "fen")}`,
    ],
    noRecordsMatch: [
      `${list}&set=openaire_cris_patents`,
      `${list}&set=moss`,
      `${list}&from=9999-01-01`,
      `${list}&until=0001-01-01`,
    ],
  };

  for (const [code, queries] of Object.entries(faults)) {
    for (const query of queries) {
      const reply = await ask(query);
      expect(select(reply, "o:error/@code"), query).toEqual([code]);
      expect(select(reply, "o:request/@*").length > 0, query).toBe(!["badVerb", "badArgument"].includes(code));
    }
  }
});

test("from and until include their day or second, and a record is the same in a list and alone", async () => {
  const { cris, ask, harvest } = await testEndpoint();
  await cris.apply(item("1", { "dc.title": "Moss" }));
  await harvest();
  await cris.sql("update cris.oai_edition set datestamp = '2024-05-06T07:08:09Z'");
  await cris.apply(item("2", { "dc.title": "Fern" }));
  const titles = async (query: Record<string, string>) =>
    (await harvest(query)).flatMap(({ xml }) => select(xml, "//c:Title"));

  expect(await titles({ from: "2024-05-06" })).toEqual(["Moss", "Fern"]);
  expect(await titles({ until: "2024-05-06" })).toEqual(["Moss"]);
  expect(await titles({ from: "2024-05-06T07:08:09Z", until: "2024-05-06T07:08:09Z" })).toEqual(["Moss"]);
  expect(await titles({ from: "2024-05-06T07:08:10Z" })).toEqual(["Fern"]);
  expect(await titles({ until: "2024-05-06T07:08:08Z" })).toEqual([]);
  expect(select(await ask("verb=Identify"), "//o:earliestDatestamp")).toEqual(["2024-05-06T07:08:09Z"]);

  const [{ identifier = "", xml = "" } = {}] = await harvest();
  const alone = await ask({ verb: "GetRecord", metadataPrefix: CERIF, identifier });
  expect(select(alone, "//o:record")).toEqual(select(xml, "//o:record"));
  expect(select(alone, "//o:setSpec")).toEqual(["openaire_cris_publications", "works"]);
  expect(select(await ask({ verb: "ListMetadataFormats", identifier }), "//o:metadataPrefix")).toHaveLength(2);
});

test("a token outlasts changes and its server, and the harvest misses nothing", async () => {
  const { cris, ask } = await testEndpoint();
  const note = (n: number, title = `Note ${n}`) =>
    item(`${n}`, { "dc.title": title, "dc.identifier.doi": `10.5555/n.${n}` });
  await cris.apply(...Array.from({ length: PAGE_SIZE + 3 }, (_, n) => note(n)));
  const first = await ask({ verb: "ListRecords", metadataPrefix: CERIF, set: "openaire_cris_publications" });
  const [resumptionToken = ""] = select(first, "//o:resumptionToken");
  const numbers = (reply: string) => select(reply, "//c:DOI").map((doi) => Number(doi.replace("10.5555/n.", "")));
  const [seen = 0] = numbers(first);
  const unseen = Array.from({ length: PAGE_SIZE + 3 }, (_, n) => n).filter((n) => !numbers(first).includes(n));

  await cris.apply(note(seen, "Edited"), deletion(`${unseen[0]}`), note(999));
  const restarted = await harvesterOf(await testCris(byName({ oai: OAI }), { env: cris.env, run: "nothing" }));
  const rest = await restarted.ask({ verb: "ListRecords", resumptionToken });

  expect(recordsIn(first)).toHaveLength(PAGE_SIZE);
  expect(numbers(rest).toSorted()).toEqual([seen, ...unseen.slice(1), 999].toSorted());
  expect(recordsIn(rest).filter(({ isDeleted }) => isDeleted)).toHaveLength(1);
  expect(rest).toContain("<resumptionToken></resumptionToken>");
  expect(recordsIn(await ask({ verb: "ListRecords", resumptionToken }))).toEqual(recordsIn(rest));
  const headers = await restarted.harvest({ verb: "ListIdentifiers", metadataPrefix: "oai_dc" });
  expect(new Set(headers.map(({ id }) => id)).size).toBe(PAGE_SIZE + 4);
  expect(headers).toHaveLength(PAGE_SIZE + 4);
});

test("a page of very large records ends early", async () => {
  const { cris, ask, harvest } = await testEndpoint();
  await cris.apply(...["a", "b", "c", "d"].map((id) => item(id, { "dc.description.abstract": "TEXT" })));
  await harvest();
  await cris.sql("update cris.oai_record set metadata = replace(metadata, 'TEXT', repeat('x', 1500000))");

  expect(recordsIn(await ask({ verb: "ListRecords", metadataPrefix: CERIF }))).toHaveLength(3);
  expect(await harvest()).toHaveLength(4);
});

test("our own harvester gets the works in Dublin Core, and later their deletions", async () => {
  const { cris, api } = await testEndpoint();
  const fields = {
    "dc.title": "Moss & ferns",
    [AUTHOR]: ["Quill, Ada", "Lind, Bo"],
    [ISSUED]: "2021-03",
    "dc.identifier.doi": "10.5555/moss",
    "oaire.citation.startPage": "4",
    "oairecerif.funder": "Moss Trust",
    "dc.relation.grantno": "M/17",
    "dc.rights.uri": "https://creativecommons.org/licenses/by/4.0/",
  };
  const article = { ...fields, [JOURNAL]: "Moss Letters", "oaire.citation.volume": "3" };
  await cris.apply(item("1", { ...article, "dc.rights": "Open access" }), item("2", { "dc.title": "Peat" }));
  const other = await testCris();
  const harvest = () => harvestNow(other, `${api.url}/oai`, { sets: ["works"] });

  expect(await harvest()).toMatchObject({ accepted: 2, notices: [] });
  await cris.apply(deletion("2"));
  await harvest();

  const [copy, ...more] = await other.items();
  const { [JOURNAL]: journal, "oaire.citation.volume": _, ...kept } = article;
  expect(more).toEqual([]);
  expect(copy.metadata).toMatchObject(
    item("", {
      ...kept,
      "dc.relation.ispartof": journal,
      "dc.type": "Article",
      "dcterms.accessRights": "info:eu-repo/semantics/openAccess",
    }).metadata,
  );
});
