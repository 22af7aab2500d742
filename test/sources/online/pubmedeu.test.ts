import { expect, test } from "vitest";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const wrapper = (total, results = "", next = "") => ({
  body: `<responseWrapper><hitCount>${total}</hitCount><nextCursorMark>${next}</nextCursorMark><resultList>${results}</resultList></responseWrapper>`,
});

const listing =
  (total) =>
  ({ query: { cursorMark, pageSize } }) => {
    const hits = hitNumbers(cursorMark === "*" ? 0 : cursorMark.replace("after+", ""), pageSize, total);
    const results = hits.map((n) => `<result><id>${n}</id><source>MED</source></result>`);
    return wrapper(total, results.join(""), hits.length > 0 ? `after+${hits.at(-1)}` : "");
  };

test("a record is complete", async () => {
  const result = `<result><id>PPR1</id><source>PPR</source><doi>10.5555/Kelp</doi><title>&lt;i&gt;Kelp&lt;/i&gt; beds</title>
    <authorList><author><collectiveName>Ice Study Group</collectiveName></author>
      <author><fullName>Carberry J</fullName><firstName>Josiah</firstName><lastName>Carberry</lastName>
        <authorId type="ORCID">0000-0002-1825-0097</authorId><authorAffiliationDetailsList><authorAffiliation>
        <affiliation>Brown University. jc@example.org</affiliation></authorAffiliation></authorAffiliationDetailsList></author>
      <author><fullName>Reed BO</fullName></author></authorList>
    <pubYear>2024</pubYear><firstPublicationDate>2024-03-05</firstPublicationDate><language>eng</language>
    <abstractText>&lt;h4&gt;Aim&lt;/h4&gt;Count.&lt;h4&gt;Results&lt;/h4&gt;Many.</abstractText>
    <pubTypeList><pubType>Preprint</pubType></pubTypeList><keywordList><keyword>kelp</keyword></keywordList>
    <grantsList><grant><grantId>12/Z</grantId><agency>Wellcome Trust</agency></grant></grantsList></result>`;
  const { imports } = await loopbackSource("pubmedeu", () => wrapper(1, result));
  const { id, metadata } = await imports.get("pubmedeu", "PPR:PPR1");
  expect(id).toBe("PPR:PPR1");
  expect(brief(metadata)).toEqual({
    "dc.title": ["Kelp beds"],
    "dc.contributor.author": ["Ice Study Group", "Carberry, Josiah <orcid::0000-0002-1825-0097>", "Reed, B. O."],
    "oairecerif.author.affiliation": ["-", "Brown University", "-"],
    "dc.date.issued": ["2024-03-05"],
    "dc.type": ["Preprint"],
    "dc.language.iso": ["en"],
    "dc.description.abstract": ["Aim: Count.\n\nResults: Many."],
    "dc.subject": ["kelp"],
    "dc.identifier.doi": ["10.5555/kelp"],
    "dc.identifier.uri": ["https://europepmc.org/article/PPR/PPR1"],
    "oairecerif.funder": ["Wellcome Trust"],
    "dc.relation.project": ["12/Z <grant::wt/12z>"],
    "dc.relation.grantno": ["12/Z"],
  });
});

test.each([
  ["7", "EXT_ID:7 AND SRC:MED"],
  ["pmc7", "PMCID:PMC7"],
  ["PAT:XX7", "EXT_ID:XX7 AND SRC:PAT"],
])("%s is asked for as %s, and may be unknown", async (id, query) => {
  const { imports, asked } = await loopbackSource("pubmedeu", () => wrapper(0));
  await expect(imports.get("pubmedeu", id)).rejects.toMatchObject({ failure: "not-found" });
  expect(asked[0].query).toMatchObject({ query, resultType: "core" });
});

test("a later page is reached by walking the cursor", async () => {
  const { imports, asked } = await loopbackSource("pubmedeu", listing(603));
  const page = await imports.search("pubmedeu", { query: "SRC:kelp" }, { page: 120, size: 5 });
  expect([idsOf(page), page.total, asked[0].query.query]).toEqual([["601", "602", "603"], 603, "SRC kelp"]);
  expect(asked.map(({ query }) => `${query.cursorMark} ${query.pageSize}`)).toEqual([
    "* 500",
    "after+500 100",
    "after+600 5",
  ]);
});

test.each([0, 3])("page %i of no hits is empty", async (page) => {
  const { imports, asked } = await loopbackSource("pubmedeu", listing(0));
  expect(await imports.search("pubmedeu", { query: "zzz" }, { page })).toMatchObject({ results: [], total: 0 });
  expect(asked).toHaveLength(1);
});

test.each([
  ["<errorBean><errCode>404</errCode><errMsg>No search criteria</errMsg></errorBean>", "bad-request"],
  ["<errorBean><errCode>503</errCode><errMsg>Later</errMsg></errorBean>", "unavailable"],
  ["<responseWrapper><version>1</version></responseWrapper>", "unavailable"],
])("%s with status 200 is %s", async (body, failure) => {
  const { imports } = await loopbackSource("pubmedeu", () => ({ body }));
  await expect(imports.search("pubmedeu", { query: "kelp" })).rejects.toMatchObject({ failure });
});
