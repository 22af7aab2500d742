import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseProperties, splitList } from "../../../src/features/configuration/dspace/properties.js";
import { importConfig } from "../../../src/features/configuration/import-config.js";
import { loadConfig } from "../../../src/runtime/config/load.js";
import { ImportService } from "../../../src/sources/import-service.js";
import { testFile, testFolder } from "../../support/folder.js";

const AUTHOR = "dc.contributor.author";
const fixture = (name: string) => join(import.meta.dirname, "../../fixtures/dspace-config", name);

/** The result, which must load, with the places of what was lost. */
async function imported(...paths: string[]) {
  const { yaml, notes } = await importConfig(paths);
  const lost = notes.filter(({ kind }) => kind === "lost").map(({ file, line }) => `${basename(file)}:${line}`);
  return { written: parse(yaml), config: loadConfig(testFile("cris.config.yaml", yaml)), lost, notes };
}

function importedFrom(files: Record<string, string | Uint8Array>) {
  const folder = testFolder(files);
  return imported(...Object.keys(files).map((name) => join(folder, name)));
}

test("properties are read as Java writes them", () => {
  const lines = ["! a", " a = x, \\", "# out, \\", "  y\\,z", "b:C\\:\\\\", "c\\ d \\u00e9 # kept", "e = \\", "", "f"];
  const properties = parseProperties(lines.join("\n"), "dspace.cfg");

  expect(properties.map(({ line, key, raw }) => [line, key, ...splitList(raw)])).toEqual([
    [2, "a", "x", "y,z"],
    [5, "b", "C:\\"],
    [6, "c d", "é # kept"],
    [7, "e"],
    [9, "f"],
  ]);
});

test("a version 5 site keeps its behaviour, and hears what it loses", async () => {
  const { written, lost, notes } = await imported(fixture("v5/dspace.cfg"), fixture("v5/cris-plugin.xml"));

  expect(written).toEqual({
    events: "Item+Install|Modify_Metadata|Delete",
    create: true,
    allowsUpdateByDefault: true,
    fields: {
      [AUTHOR]: {
        entity: "researcher",
        match: "name",
        create: "review",
        updateEnabled: false,
        mapping: {
          "local.department": { shortName: "dept" },
          "local.author.joined": { shortName: "entrée", visibility: 0 },
        },
        metrics: { "local.author.hindex": { type: "hindex", compute: "value", rangeByYear: "dc.date.issued" } },
      },
      "local.department": { entity: "orgunit", match: "never" },
      "dc.relation": { entity: "project", match: "name", create: false },
      "dc.relation.ispartof": { entity: "journal", match: "name" },
      "dc.source": { entity: "journal", match: "name", create: false },
    },
  });
  expect(lost).toEqual([
    ...[6, 16, 31, 40].map((line) => `cris-plugin.xml:${line}`),
    ...[2, 4, 16].map((line) => `dspace.cfg:${line}`),
  ]);
  expect(JSON.stringify(notes)).not.toContain("never-shown");
});

test("a version 7 site is read through its includes and variables, and local.cfg wins", async () => {
  const { written, lost } = await imported(fixture("v7/local.cfg"), fixture("v7/dspace.cfg"));

  expect(written).toEqual({
    create: "review",
    fields: {
      [AUTHOR]: { entity: "researcher", match: "name" },
      "person.affiliation.name": { entity: "orgunit", match: "name" },
      "dc.relation.funding": { entity: "funding", match: "name", create: true, requireAuthority: true },
      "dc.publisher": { entity: "orgunit", match: "name", create: false, requireAuthority: true },
    },
  });
  expect(lost).toEqual(["dspace.cfg:4", "dspace.cfg:11", "authority.cfg:7"]);
});

test("version 7's targets become our properties, and a mapping without one is lost", async () => {
  const details = (from: string, properties: string) => `<entry key="${from}"><bean ${properties}/></entry>`;
  const { config, lost } = await importedFrom({
    "beans.xml": `<bean class="ItemMetadataImportFiller"><property name="configurations"><map>
      <entry key="${AUTHOR}"><bean><property name="mapping"><map>
        ${details("oairecerif.author.affiliation", 'p:targetMetadata="person.affiliation.name"')}
        ${details("local.email", 'p:targetMetadata="person.email" p:useAll="true"')}
        ${details("constant.role", 'p:targetMetadata="local.role" p:constantValue="Author"')}
        ${details("local.nowhere", "")}
      </map></property></bean></entry></map></property></bean>`,
  });

  expect(config.allowsUpdateByDefault).toBe(false);
  expect(config.fields[AUTHOR]?.mapping).toMatchObject({
    "oairecerif.author.affiliation": { shortName: "principalaffiliation", visibility: 1 },
    "local.email": { shortName: "email", visibility: 0, useAll: true },
    "constant.role": { shortName: "local.role", constantValue: "Author" },
  });
  expect(lost).toEqual(["beans.xml:6"]);
});

test.each<[string, object, number[]]>([
  ["import.submission = false", { create: false }, []],
  ["cris.import.submission = false", { create: true, fields: { [AUTHOR]: { requireAuthority: true } } }, []],
  ["import.submission = true\nimport.submission = false", { create: false }, [1]],
  [
    "cris.import.submission.enabled.entity = no\ncris.import.submission.enabled.entity = yes",
    { create: "review" },
    [2],
  ],
  ["import.submission = perhaps", { create: true }, [1]],
  [`import.submission = \${a}\na = \${import.submission}`, { create: true }, [1, 2]],
  ["import.submission.local.unbound = false", { create: true }, [1]],
])("the switches %j", async (text, expected, lines) => {
  const { config, lost } = await importedFrom({ "cris.cfg": text });

  expect(config).toMatchObject(expected);
  expect(lost).toEqual(lines.map((line) => `cris.cfg:${line}`));
});

test("an imported field map reads a source's reply as DSpace did", async () => {
  const { config, lost } = await imported(fixture("v7/pubmed-integration.xml"));
  const author = (family: string, given: string) =>
    `<Author><LastName>${family}</LastName><ForeName>${given}</ForeName></Author>`;
  const reply = `<PubmedArticle><MedlineCitation><PMID>1</PMID><Article>
    <ArticleTitle>Mosses</ArticleTitle><VernacularTitle>Mossor</VernacularTitle>
    <AuthorList>${author("Quill", "Ada")}${author("Lind", "Bo")}</AuthorList>
  </Article></MedlineCitation></PubmedArticle>`;
  const [record] = await new ImportService({ config, offline: true }).parse("pubmed", reply);

  expect(record?.metadata).toMatchObject({
    "dc.title": [{ value: "Mossor" }],
    [AUTHOR]: [{ value: "Quill / Ada" }, { value: "Lind / Bo" }],
  });
  expect(lost).toEqual(["pubmed-integration.xml:5", "pubmed-integration.xml:6"]);
});

test.each(["utf-16", "windows-1252"])("files saved as %s with CRLF give the same", async (encoding) => {
  const names = ["dspace.cfg", "cris-plugin.xml"];
  const saved = names.map((name) => {
    const text = readFileSync(fixture(`v5/${name}`), "utf8").replaceAll("\n", "\r\n");
    return [name, iconv.encode(text, encoding)];
  });
  const { written, lost } = await imported(...names.map((name) => fixture(`v5/${name}`)));

  expect(await importedFrom(Object.fromEntries(saved))).toMatchObject({ written, lost });
});

test("an empty file gives the defaults, and is remarked on", async () => {
  expect(await importedFrom({ "cris.cfg": "\n" })).toMatchObject({ notes: [{ message: "the file is empty" }] });
});

test("a file that is missing, broken or relies on an outside entity is refused by name and line", async () => {
  const outside = `<!DOCTYPE beans [<!ENTITY more SYSTEM "${testFile("more.xml", "<bean/>")}">]>\n<beans>&more;</beans>`;

  await expect(importedFrom({ "a.xml": outside })).rejects.toThrow(/a\.xml:2: .*undefined entity/);
  await expect(importedFrom({ "a.xml": "\n<beans>\n<bean></beans>" })).rejects.toThrow("a.xml:3: not well-formed");
  await expect(imported(fixture("none.cfg"))).rejects.toThrow("none.cfg: no such file");
});
