import { expect, test } from "vitest";
import { brief } from "../mapping/support.js";
import { hitNumbers, idsOf, loopbackSource } from "./loopback-source.js";

const set = (records = "") => ({
  body: `<?xml version="1.0"?>\n<!DOCTYPE PubmedArticleSet SYSTEM "pubmed.dtd">\n<PubmedArticleSet>${records}</PubmedArticleSet>`,
});

const ARTICLE = `<PubmedArticle><MedlineCitation><PMID>7</PMID><Article>
  <Journal><ISSN>0378-5955</ISSN><Title>Journal of Kelp</Title>
    <JournalIssue><Volume>4</Volume><Issue>2</Issue><PubDate><MedlineDate>2017 Nov-Dec</MedlineDate></PubDate></JournalIssue></Journal>
  <ArticleTitle>[Ca<sup>2+</sup> in <i>kelp</i>].</ArticleTitle><Pagination><MedlinePgn>1234-56</MedlinePgn></Pagination>
  <Abstract><AbstractText Label="AIM">Count.</AbstractText><AbstractText Label="RESULTS">Many.</AbstractText></Abstract>
  <AuthorList>
    <Author><LastName>Quill</LastName></Author>
    <Author ValidYN="N"><LastName>Misprint</LastName></Author>
    <Author><LastName>Carberry</LastName><ForeName>Josiah</ForeName><Identifier Source="ORCID">0000000218250097</Identifier>
      <AffiliationInfo><Affiliation>Brown University. jc@example.org.</Affiliation></AffiliationInfo></Author>
    <Author><CollectiveName>Ice Study Group</CollectiveName></Author>
  </AuthorList>
  <Language>ger</Language><VernacularTitle>Kalzium im Tang</VernacularTitle>
  <GrantList><Grant><GrantID>R01 XX000001</GrantID><Agency>NXX NIH HHS</Agency></Grant><Grant><Agency>Kelp Fund</Agency></Grant></GrantList>
  </Article><MedlineJournalInfo><ISSNLinking>2049-3630</ISSNLinking></MedlineJournalInfo>
  <KeywordList><Keyword>kelp</Keyword></KeywordList></MedlineCitation>
  <PubmedData><ReferenceList><Reference><ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList></Reference></ReferenceList>
  <ArticleIdList><ArticleId IdType="doi">10.5555/Own</ArticleId></ArticleIdList></PubmedData></PubmedArticle>`;

const CHAPTER = `<PubmedBookArticle><BookDocument><PMID>8</PMID>
  <Book><BookTitle>Kelp Reviews</BookTitle><PubDate><Year>1993</Year></PubDate>
    <AuthorList Type="editors"><Author><LastName>Reed</LastName><ForeName>Bo</ForeName></Author></AuthorList></Book>
  <ArticleTitle>Holdfasts</ArticleTitle><AuthorList Type="authors"><Author><LastName>Quill</LastName></Author></AuthorList>
  <ContributionDate><Year>2006</Year><Month>2</Month><Day>15</Day></ContributionDate></BookDocument></PubmedBookArticle>`;

/** It fetches records in an order of its own. */
const library =
  (total) =>
  ({ path, query }) => {
    if (path === "/efetch.fcgi") {
      const ids = query.id.split(",").reverse();
      return set(
        ids
          .map((id) => `<PubmedArticle><MedlineCitation><PMID>${id}</PMID></MedlineCitation></PubmedArticle>`)
          .join(""),
      );
    }
    const ids = hitNumbers(query.retstart, query.retmax, total).map((id) => `<Id>${id}</Id>`);
    return {
      body: `<eSearchResult><Count>${total}</Count><IdList>${ids.join("")}</IdList><TranslationStack><Count>99</Count></TranslationStack>
      <ErrorList><PhraseNotFound>zzz</PhraseNotFound></ErrorList></eSearchResult>`,
    };
  };

test("an article is complete", async () => {
  const { imports, asked } = await loopbackSource("pubmed", () => set(ARTICLE), {
    apiKey: "k",
    contact: "a@example.org",
  });
  expect(brief((await imports.get("pubmed", "PMID: 7")).metadata)).toEqual({
    "dc.title": ["Ca2+ in kelp"],
    "dc.title.alternative": ["Kalzium im Tang"],
    "dc.contributor.author": ["Quill", "Carberry, Josiah <orcid::0000-0002-1825-0097>", "Ice Study Group"],
    "oairecerif.author.affiliation": ["-", "Brown University", "-"],
    "dc.date.issued": ["2017-11"],
    "dc.type": ["Article"],
    "dc.language.iso": ["de"],
    "dc.description.abstract": ["AIM: Count.\n\nRESULTS: Many."],
    "dc.subject": ["kelp"],
    "dc.identifier.doi": ["10.5555/own"],
    "dc.identifier.pmid": ["7"],
    "dc.identifier.uri": ["https://pubmed.ncbi.nlm.nih.gov/7/"],
    "dc.relation.ispartof": ["Journal of Kelp <issn::2049-3630>"],
    "dc.relation.issn": ["2049-3630", "0378-5955"],
    "oaire.citation.volume": ["4"],
    "oaire.citation.issue": ["2"],
    "oaire.citation.startPage": ["1234"],
    "oaire.citation.endPage": ["1256"],
    "oairecerif.funder": ["NXX NIH HHS", "Kelp Fund"],
    "dc.relation.project": ["R01 XX000001 <grant::nih/r01xx000001>", "-"],
    "dc.relation.grantno": ["R01 XX000001", "-"],
  });
  expect(asked[0].query).toMatchObject({ db: "pubmed", retmode: "xml", id: "7", api_key: "k", email: "a@example.org" });
});

test("a chapter has its own date and its book's editors", async () => {
  const { imports } = await loopbackSource("pubmed", () => set(CHAPTER));
  expect(brief((await imports.get("pubmed", "8")).metadata)).toMatchObject({
    "dc.title": ["Holdfasts"],
    "dc.contributor.author": ["Quill"],
    "dc.contributor.editor": ["Reed, Bo"],
    "dc.date.issued": ["2006-02-15"],
    "dc.type": ["Book chapter"],
    "dc.relation.ispartofbook": ["Kelp Reviews"],
  });
});

test("a search pages in the order of its hits, and takes typed syntax as words", async () => {
  const { imports, asked } = await loopbackSource("pubmed", library(5));
  const page = await imports.search("pubmed", { query: '"IL-6"[ti] NOT (kelp*' }, { page: 1, size: 2 });
  expect([idsOf(page), page.total, asked[0].query.term]).toEqual([["3", "4"], 5, "IL-6 ti kelp"]);
});

test("a typed DOI is searched for as one", async () => {
  const { imports, asked } = await loopbackSource("pubmed", library(1));
  await imports.search("pubmed", { query: 'https://doi.org/10.5555/a(1)"b' });
  expect(asked[0].query.term).toBe('"10.5555/a(1) b"[doi]');
});

test("no hits take one request, and an unknown PMID is not found", async () => {
  const { imports, asked } = await loopbackSource("pubmed", (one) => (one.query.id ? set() : library(0)(one)));
  expect(await imports.search("pubmed", { query: "zzz" })).toMatchObject({ results: [], total: 0 });
  expect(asked).toHaveLength(1);
  await expect(imports.get("pubmed", "9")).rejects.toMatchObject({ failure: "not-found" });
});

test.each([
  [{ body: "<eSearchResult><ERROR>Empty term</ERROR></eSearchResult>" }, "bad-request"],
  [{ body: "<eSearchResult><ERROR>Search Backend failed</ERROR></eSearchResult>" }, "unavailable"],
  [{ json: { error: "API rate limit exceeded", "api-key": "secret" } }, "unavailable"],
  [{ status: 400, json: { error: "API key invalid", "api-key": "secret" } }, "refused"],
  [{ body: "<html><body>Down for now</body></html>" }, "unavailable"],
  [{ status: 400, body: "<eSearchResult><ERROR>Not with secret</ERROR></eSearchResult>" }, "bad-request"],
])("%j is %s, and its message holds no key", async (answer, failure) => {
  const { imports } = await loopbackSource("pubmed", () => answer, { apiKey: "secret" });
  await expect(imports.search("pubmed", { query: "kelp" })).rejects.toMatchObject({
    failure,
    message: expect.not.stringContaining("secret"),
  });
});

test("a saved reply that holds only ids is refused", async () => {
  const { imports } = await loopbackSource("pubmed", () => ({}));
  const { body } = library(2)({ path: "", query: { retstart: 0, retmax: 2 } });
  await expect(imports.parse("pubmed", body)).rejects.toThrow("holds only ids");
});
