import { expect, test } from "vitest";
import { parseJsonLines } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, generated, item } from "../../support/items.js";
import { ORCID, valuesIn } from "./support.js";

const NAME = "Carberry, Josiah";
const CARBERRY = { authorName: NAME, authorIdentifier: ORCID, authorIdentifierScheme: "ORCID" };

test("authors carry the ORCID iD and affiliation of their entities, and only public works are datasets", async () => {
  const cris = await testCris(byName({ dataverse: { contactEmail: "data@example.org" } }));
  await cris.apply(
    item("1", { [AUTHOR]: generated(NAME, ORCID), [AFFILIATION]: "Old Kiln", "dc.date.issued": "2001" }),
    item("2", { [AUTHOR]: NAME, [AFFILIATION]: "New Kiln", "dc.date.issued": "2020" }),
    item("3", { [AUTHOR]: ["Doe, Jane", NAME], "dc.title": "Pots", "dc.description.abstract": "Cracked." }),
    item("4", { [AUTHOR]: NAME }, { withdrawn: true }),
    item("5", { "dspace.entity.type": "OrgUnit", "dc.title": "Potters' Guild" }),
    item("6", { [AUTHOR]: NAME }, { discoverable: false }),
    item("7", { "dspace.entity.type": "Equipment", "dc.title": "Wheel" }),
  );
  const datasets = parseJsonLines(await cris.export("items", "dataverse"));

  expect(datasets.map((dataset) => valuesIn(dataset).author)).toEqual([
    [{ ...CARBERRY, authorAffiliation: "Old Kiln" }],
    [{ ...CARBERRY, authorAffiliation: "New Kiln" }],
    [{ authorName: "Doe, Jane" }, { ...CARBERRY, authorAffiliation: "New Kiln" }],
  ]);
  expect(datasets[2]).toHaveProperty("datasetVersion.metadataBlocks.citation");
  expect(cris.logs.filter((line) => line.includes("is required")).map((line) => JSON.parse(line).msg)).toEqual([
    "item local/1 and 1 other: title: is required, but missing",
    "item local/1 and 1 other: dsDescription: is required, but missing",
  ]);
});

test("an affiliation that is private on the entity stays out of other items' datasets", async () => {
  const mapping = { [AFFILIATION]: { shortName: "principalaffiliation", visibility: 0 } };
  const cris = await testCris(byName({ fields: { [AUTHOR]: { entity: "researcher", mapping } } }));
  await cris.apply(item("1", { [AUTHOR]: NAME, [AFFILIATION]: "Secret Kiln" }), item("2", { [AUTHOR]: NAME }));

  expect(valuesIn(parseJsonLines(await cris.export("items", "dataverse"))[1]).author).toEqual([{ authorName: NAME }]);
});
