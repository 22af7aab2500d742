import { z } from "zod";
import { pageOf } from "../common/routes/schemas.js";

const text = z.string().optional();
const texts = z.array(z.string()).readonly();
const citedName = z.object({ name: z.string(), entity: z.uuid().optional() });
const citedNames = z.array(citedName).readonly();

const citationSchema = z
  .object({
    id: z.uuid(),
    type: z.object({ code: z.string().describe("In COAR's resource types"), label: z.string(), genre: z.string() }),
    title: text,
    authors: citedNames,
    editors: citedNames,
    date: text,
    container: citedName.optional().describe("The journal, book or proceedings"),
    volume: text,
    issue: text,
    firstPage: text,
    lastPage: text,
    publisher: text,
    doi: text,
    url: text,
    issn: texts,
    isbn: texts,
    language: text,
    abstract: text,
    keywords: texts,
  })
  .meta({ id: "Citation" });

const countsSchema = z.object({
  works: z.int(),
  years: z.record(z.string(), z.int()),
  types: z.record(z.string(), z.int()),
});

const listedWorkSchema = z.object({
  id: z.uuid(),
  title: z.string().nullable(),
  year: z.int().nullable(),
  type: z.string(),
  doi: z.string().nullable(),
  items: z.array(z.object({ repository: z.string(), item: z.string() })).readonly(),
  citation: citationSchema,
});

export const workListSchema = pageOf(listedWorkSchema)
  .extend({
    counts: countsSchema.describe("Whatever `year` and `type` say"),
    funded: z.int().describe("How many works the entity funded"),
    asFunder: z.boolean().describe("The entity has no works of its own, so these are the ones that it funded"),
  })
  .meta({ id: "WorkList" });

const lineSchema = countsSchema.extend({ entity: z.uuid(), name: z.string() }).meta({ id: "ReportLine" });
const lines = z.array(lineSchema).readonly();

export const reportSchema = pageOf(lineSchema).extend({ counts: countsSchema.describe("All works, each once") });
export const collaboratorsSchema = z.object({ researchers: lines, partners: lines, funders: lines });

export const workFilter = {
  year: text.describe("`2024`, `2020..2024`, `2020..`, `..2019` or `undated`"),
  type: text.describe("A type of work, such as `Journal article`"),
  with: text.describe("The id of an entity that has the works too"),
  funder: text.describe("The id of an orgunit that funded them"),
};
