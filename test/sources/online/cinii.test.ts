import { expect, test } from "vitest";
import { orcidId } from "../../support/orcid.js";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const KEY = { apiKey: "app-key" };
const SCHEMA = "https://cir.nii.ac.jp/schema/1.0/";
const crid = (n) => `999000000000000000${n}`;
const rdf = (namespace, content) => ({
  body: `<rdf:RDF xmlns="${namespace}" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:foaf="http://xmlns.com/foaf/0.1/" xmlns:j="urn:example:jpcoar"
    xmlns:prism="http://prismstandard.org/namespaces/basic/2.0/" xmlns:o="http://a9.com/-/spec/opensearch/1.1/">${content}</rdf:RDF>`,
});

const listing =
  (total) =>
  ({ query }) => {
    const start = query.start > total ? 0 : query.start - 1;
    const items = hitNumbers(start, query.count, total).map(
      (n) => `<item rdf:about="https://cir.nii.ac.jp/crid/${crid(n)}"><title>T</title></item>`,
    );
    const channel = `<channel><o:totalResults>${total}</o:totalResults></channel>`;
    return rdf("http://purl.org/rss/1.0/", channel + items.join(""));
  };

test("an article is complete", async () => {
  const article = `<Article rdf:about="https://cir.nii.ac.jp/crid/${crid(1)}.rdf">
    <productIdentifier><identifier rdf:datatype="${SCHEMA}DOI">10.5555/Kelp</identifier></productIdentifier>
    <resourceType>会議発表論文(conference paper)</resourceType>
    <dc:title>昆布の森</dc:title><dc:title>Kelp forests</dc:title><dc:language>ja</dc:language>
    <description><notation>Many forests.</notation></description><foaf:topic dc:title="kelp"/>
    <creator><Researcher><foaf:name>Lind, Bo</foaf:name></Researcher></creator>
    <creator><Researcher><personIdentifier rdf:datatype="${SCHEMA}ORCID">${orcidId(1)}</personIdentifier>
      <foaf:name>Quill, Ada</foaf:name><foaf:name>クイル, エイダ</foaf:name><j:affiliationName>Kelp Institute</j:affiliationName>
    </Researcher></creator>
    <publication><publicationIdentifier rdf:datatype="${SCHEMA}PISSN">00000019</publicationIdentifier>
      <prism:publicationName>Kelp Notes</prism:publicationName><prism:publicationDate>2020-05</prism:publicationDate>
      <prism:volume>4(2)</prism:volume><prism:startingPage>1</prism:startingPage><prism:endingPage>9</prism:endingPage>
    </publication></Article>`;
  const { imports, asked } = await loopbackSource("cinii", () => rdf(SCHEMA, article), KEY);
  const { id, metadata } = await imports.get("cinii", `https://cir.nii.ac.jp/crid/${crid(1)}`);
  expect(id).toBe(crid(1));
  expect(brief(metadata)).toEqual({
    "dc.title": ["昆布の森"],
    "dc.title.alternative": ["Kelp forests"],
    "dc.contributor.author": ["Lind, Bo", `Quill, Ada <orcid::${orcidId(1)}>`],
    "oairecerif.author.affiliation": ["-", "Kelp Institute"],
    "dc.date.issued": ["2020-05"],
    "dc.type": ["Conference paper"],
    "dc.language.iso": ["ja"],
    "dc.description.abstract": ["Many forests."],
    "dc.subject": ["kelp"],
    "dc.identifier.doi": ["10.5555/kelp"],
    "dc.identifier.uri": [`https://cir.nii.ac.jp/crid/${crid(1)}`],
    "dc.relation.ispartof": ["Kelp Notes <issn::0000-0019>"],
    "dc.relation.issn": ["0000-0019"],
    "oaire.citation.volume": ["4"],
    "oaire.citation.issue": ["2"],
    "oaire.citation.startPage": ["1"],
    "oaire.citation.endPage": ["9"],
  });
  expect(asked).toEqual([{ path: `/crid/${crid(1)}.rdf`, query: { appid: "app-key" } }]);
});

test("a search counts from 1, and a page past the last hit is empty even if CiNii starts again", async () => {
  const { imports, asked } = await loopbackSource("cinii", listing(3), KEY);
  const page = await imports.search("cinii", { query: "昆布 NOT (tides" }, { page: 1, size: 2 });
  expect([idsOf(page), page.total]).toEqual([[crid(3)], 3]);
  expect(asked[0].query).toEqual({ q: "昆布 tides", start: "3", count: "2", format: "rss", appid: "app-key" });
  expect(await imports.search("cinii", { query: "kelp" }, { page: 4 })).toMatchObject({ results: [], total: 3 });
});

test("no hits is no failure, and nothing is asked without an application id", async () => {
  const keyed = await loopbackSource("cinii", listing(0), KEY);
  expect(await keyed.imports.search("cinii", { query: "kelp" })).toMatchObject({ results: [], total: 0 });
  const { imports, asked } = await loopbackSource("cinii", listing(0));
  await expect(imports.search("cinii", { query: "kelp" })).rejects.toThrow("set sources.cinii.apiKey");
  expect(asked).toEqual([]);
});

const error = (code, reason) => `<error><code>${code}</code><reason>${reason}</reason></error>`;

test.each([
  [{ status: 400, body: error(400, "Bad Request") }, "bad-request"],
  [{ body: error(403, "app-key is unknown") }, "refused"],
  [{ body: error(503, "Busy") }, "unavailable"],
  [{ body: "<html><body>Maintenance</body></html>" }, "unavailable"],
])("error %# is told apart, and never repeats the key", async (answer, failure) => {
  const { imports } = await loopbackSource("cinii", () => answer, KEY);
  await expect(imports.search("cinii", { query: "kelp" })).rejects.toMatchObject({
    failure,
    message: expect.not.stringContaining("app-key"),
  });
});
