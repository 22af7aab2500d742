import { expect, test } from "vitest";
import { checkMappings } from "../../../src/features/dataverse/convert-file.js";
import { Catalogue } from "../../../src/formats/dataverse/catalogue.js";
import { convert } from "../../../src/formats/dataverse/convert.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { AFFILIATION, AUTHOR, generated, item } from "../../support/items.js";
import { ORCID, valuesIn } from "./support.js";

const catalogue = await Catalogue.load({ offline: true });
const contactEmail = "data@example.org";
const CARBERRY = {
  authorName: "Carberry, Josiah",
  authorAffiliation: "Kiln Institute",
  authorIdentifier: ORCID,
  authorIdentifierScheme: "ORCID",
};

async function create(scheme: string, document: unknown) {
  const mapping = await catalogue.compile(catalogue.ofScheme(scheme)[0]);
  const bytes = Buffer.from(typeof document === "string" ? document : JSON.stringify(document));
  const { result, warnings } = await convert(mapping, bytes, { method: "create", contactEmail });
  return { values: valuesIn(result), warnings };
}

test("our mappings pass the check", async () => {
  expect(await checkMappings(catalogue, {})).toEqual([[], [], []]);
});

test("CodeMeta gives a whole dataset, whose contacts are those with an address", async () => {
  const josiah = {
    id: `https://orcid.org/${ORCID}`,
    givenName: "Josiah",
    familyName: "Carberry",
    affiliation: { name: "Kiln Institute" },
  };
  const { values, warnings } = await create("codemeta", {
    name: "kiln",
    description: "Fires pots.",
    version: "1.0",
    author: [{ name: "Potters' Guild", email: "guild@example.org" }, josiah, "Ada Quillfeather"],
    maintainer: { name: "No Address" },
    funder: { name: "Wishing Well" },
  });
  expect(warnings).toEqual([]);
  expect(values).toEqual({
    title: "kiln",
    subject: ["Computer and Information Science"],
    kindOfData: ["Software"],
    dsDescription: [{ dsDescriptionValue: "Fires pots." }],
    author: [{ authorName: "Potters' Guild" }, CARBERRY, { authorName: "Ada Quillfeather" }],
    datasetContact: [{ datasetContactName: "Potters' Guild", datasetContactEmail: "guild@example.org" }],
    contributor: [{ contributorName: "Wishing Well", contributorType: "Funder" }],
  });
});

test("CodeMeta: a list of given names is one person's", async () => {
  const { values } = await create("codemeta", {
    author: [
      { givenName: ["Ada", "M."], familyName: "Quillfeather", email: "ada@example.org" },
      { givenName: "Bo", familyName: "Reed" },
    ],
  });
  expect(values).toMatchObject({
    author: [{ authorName: "Quillfeather, Ada M." }, { authorName: "Reed, Bo" }],
    datasetContact: [{ datasetContactName: "Quillfeather, Ada M.", datasetContactEmail: "ada@example.org" }],
  });
});

test.each(['xmlns="http://datacite.org/schema/kernel-4"', 'xmlns="http://datacite.org/schema/kernel-3"', ""])(
  "DataCite gives a whole dataset: %s",
  async (namespace) => {
    const { values, warnings } = await create(
      "datacite",
      `<?xml version="1.0" encoding="UTF-8"?><resource ${namespace}>
      <identifier identifierType="DOI">10.5072/pots</identifier>
      <creators>
        <creator><creatorName>Potters' Guild</creatorName></creator>
        <creator><creatorName>Carberry, Josiah</creatorName><affiliation>Kiln Institute</affiliation>
          <nameIdentifier nameIdentifierScheme="ORCID">${ORCID}</nameIdentifier></creator>
      </creators>
      <titles><title titleType="Subtitle">Cracked</title><title>Pots</title></titles>
      <subjects><subject>chemistry</subject><subject subjectScheme="kiln">glaze</subject></subjects>
      <contributors>
        <contributor contributorType="ContactPerson"><contributorName>Doe, Jane</contributorName></contributor>
        <contributor contributorType="DataCurator"><contributorName>Marmalade, Zoë</contributorName></contributor>
      </contributors>
      <dates><date dateType="Collected">2020-01/2021-03-05</date></dates>
      <descriptions><description descriptionType="Abstract">All cracked.</description></descriptions>
      </resource>`,
    );
    expect(warnings).toEqual([]);
    expect(values).toEqual({
      title: "Pots",
      subtitle: "Cracked",
      subject: ["Chemistry"],
      otherId: [{ otherIdAgency: "DOI", otherIdValue: "10.5072/pots" }],
      author: [{ authorName: "Potters' Guild" }, CARBERRY],
      datasetContact: [{ datasetContactName: "Doe, Jane", datasetContactEmail: contactEmail }],
      dsDescription: [{ dsDescriptionValue: "All cracked." }],
      keyword: [{ keywordValue: "chemistry" }, { keywordValue: "glaze", keywordVocabulary: "kiln" }],
      contributor: [{ contributorName: "Marmalade, Zoë", contributorType: "Data Curator" }],
      dateOfCollection: [{ dateOfCollectionStart: "2020-01", dateOfCollectionEnd: "2021-03-05" }],
    });
  },
);

test("an item gives a whole dataset, without its placeholders and hidden values", async () => {
  const { values, warnings } = await create(
    "dspace",
    item("7", {
      "dc.title": "Pots",
      "dc.description.abstract": ["All cracked.", { value: "Embargoed.", securityLevel: 1 }],
      "dc.language.iso": "en_US",
      [AUTHOR]: ["Doe, Jane", generated("Carberry, Josiah", ORCID)],
      [AFFILIATION]: [PLACEHOLDER, "Kiln Institute"],
    }),
  );
  expect(warnings).toEqual([]);
  expect(values).toEqual({
    title: "Pots",
    subject: ["Other"],
    language: ["English"],
    otherId: [{ otherIdAgency: "Source record", otherIdValue: "7" }],
    author: [{ authorName: "Doe, Jane" }, CARBERRY],
    datasetContact: [{ datasetContactName: "Doe, Jane", datasetContactEmail: contactEmail }],
    dsDescription: [{ dsDescriptionValue: "All cracked." }],
  });
});

test("an import record needs no id, and too few affiliations go to nobody", async () => {
  const { metadata } = item("", { [AUTHOR]: ["Doe, Jane", "Carberry, Josiah"], [AFFILIATION]: "Kiln Institute" });
  const { values } = await create("dspace", { source: "ris", metadata });
  expect(values.author).toEqual([{ authorName: "Doe, Jane" }, { authorName: "Carberry, Josiah" }]);
  expect(values.otherId).toBeUndefined();
});

test.each([
  [["Moss Trust", "Fen Fund"], ["F-1"], [["Moss Trust"], ["Fen Fund"], [undefined, "F-1"]]],
  [
    ["Moss Trust", "Fen Fund"],
    [PLACEHOLDER, "F-1"],
    [["Moss Trust"], ["Fen Fund", "F-1"]],
  ],
  [
    ["Fen Fund"],
    ["F-1", "F-2"],
    [
      ["Fen Fund", "F-1"],
      ["Fen Fund", "F-2"],
    ],
  ],
  [["Fen Fund"], [], [["Fen Fund"]]],
])("the funders %j get only those of the numbers %j that are surely theirs", async (funders, numbers, rows) => {
  const { values } = await create(
    "dspace",
    item("7", { "oairecerif.funder": funders, "dc.relation.grantno": numbers }),
  );
  expect(values.grantNumber).toEqual(
    rows.map(([grantNumberAgency, grantNumberValue]) => ({ grantNumberAgency, grantNumberValue })),
  );
});

test("creators follow the authors, unless they are among them", async () => {
  const creators = ["J. Doe", generated("Carberry, Josiah", ORCID)];
  const { values } = await create("dspace", item("7", { [AUTHOR]: "Doe, Jane", "dc.creator": creators }));
  expect(values.author).toEqual([{ authorName: "Doe, Jane" }, { ...CARBERRY, authorAffiliation: undefined }]);
});

test("an ORCID iD wins over an author's other identifiers, which count where there is none", async () => {
  const gnd = '<nameIdentifier nameIdentifierScheme="GND">1234</nameIdentifier>';
  const datacite = await create(
    "datacite",
    `<resource><creators>
      <creator><creatorName>A</creatorName>${gnd}<nameIdentifier nameIdentifierScheme="orcid">${ORCID}</nameIdentifier></creator>
      <creator><creatorName>B</creatorName>${gnd}</creator>
    </creators></resource>`,
  );
  const address = "https://d-nb.info/gnd/1234";
  const codemeta = await create("codemeta", {
    author: [
      { name: "A", identifier: [address, `https://orcid.org/${ORCID}`] },
      { name: "B", identifier: address },
    ],
  });
  for (const { values } of [datacite, codemeta]) {
    expect(values.author).toEqual([
      { authorName: "A", authorIdentifier: ORCID, authorIdentifierScheme: "ORCID" },
      { authorName: "B", authorIdentifier: "1234", authorIdentifierScheme: "GND" },
    ]);
  }
});
