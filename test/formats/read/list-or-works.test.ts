import { expect, test } from "vitest";
import { readFile } from "../../../src/formats/read/read-file.js";
import { save } from "./support.js";

async function refusalOf(header: string, options: { entities?: string; format?: string } = {}) {
  const content = /^[{@]/.test(header) ? header : `${header}\n${header.replace(/[^,]+/g, "x7")}\n`;
  try {
    for await (const _ of readFile(save(content), options));
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

test.each([
  ["researcher", "Title,Authors,Year"],
  ["researcher", "Title,Author,Year"],
  ["researcher", "Name,Title,first author,other authors"],
  ["researcher", "id,dc.title[en],dc.contributor.author[en]"],
  ["orgunit", "dc.title,dc.creator,dc.date.issued"],
  ["project", "Title,Authors,Funder,Grant number"],
  ["journal", "Title,Authors,Journal,ISSN,Publisher"],
  ["journal", "Title,DOI,Volume,Pages,ISSN"],
  ["researcher", "@article{a, title = {Tides}}"],
  ["researcher", '{"id": "1", "metadata": {}}'],
])("works are refused as a list of type %s: %s", async (entities, header) => {
  expect(await refusalOf(header, { entities })).toContain("without --entities");
});

test.each([
  ["researcher", "id,name,email,department"],
  ["researcher", "Title,First name,Surname,Date"],
  ["researcher", "Name,ORCID"],
  ["researcher", "id,person.familyName,person.givenName"],
  ["orgunit", "id,name,parent"],
  ["project", "Title,Funder,Grant number,Start date,End date,Year"],
  ["journal", "Title,ISSN,Publisher"],
])("a list of type %s is read as one, and refused as works: %s", async (entities, header) => {
  expect(await refusalOf(header, { entities })).toBeUndefined();
  expect(await refusalOf(header)).toContain(`--entities ${entities}`);
});

test.each([
  ["Author,ORCID,Department", { entities: "researcher" }],
  ["Title,DOI,Funder,Start date", { entities: "project" }],
  ["Title,Authors,Year", { entities: "project", format: "csv" }],
  ["Title,Year,Funder", {}],
  ["id,dc.title,dc.identifier.issn,dc.publisher", {}],
  ["id,dspace.entity.type,person.familyName,person.givenName", {}],
])("%s is taken as it is given", async (header, options) => {
  expect(await refusalOf(header, options)).toBeUndefined();
});
