import { expect, test } from "vitest";
import { checkMappings } from "../../../src/features/dataverse/convert-file.js";
import { loadBlocks } from "../../../src/formats/dataverse/blocks/load.js";
import { Catalogue } from "../../../src/formats/dataverse/catalogue.js";
import { convert } from "../../../src/formats/dataverse/convert.js";
import { testFolder } from "../../support/folder.js";
import { standIn } from "../../support/loopback.js";
import { CITATION_TSV, compile, KILN_TSV, mappingText, to, tsv, valuesIn } from "./support.js";

const FAULTY = `scheme: pots
description: Pots
formatSetting: application/json
mapping:
  - {target_key: titel, source_key: "name["}
  - {target_key: dateOfDeposit, source_key: name, type: addition, class: DayAdder}
  - {target_key: fuel, target_key_values: [Wood, Coal]}
  - {target_key: subtitle, type: blend}
  - {target_key: firing}
  - {target_key: title, source_key: name, priorty: 2}
  - {target_key: [contributorName, contributorType], source_key: "Fonder#by.(name)", type: addition, class: RoleNameAdder}
  - {target_key: elsewhere, optional: true}
rules:
  - trigger: role
    trigger_values: [Maker, Seller]
    Maker: [{target_key: makerName, source_key: name}]
`;

test("one report has every fault of a mapping, each with its line", async () => {
  expect((await compile(FAULTY)).findings.map(({ level, message }) => `${level} ${message}`)).toEqual([
    'error pots.yml:5: mapping[0].target_key: no block has a field "titel"; the nearest is "title"',
    'error pots.yml:5: mapping[0].source_key: "name[" is not a JSON path: a name or a bracket is missing',
    'error pots.yml:6: mapping[1].class: there is no class "DayAdder"; the nearest is "DateAdder"',
    'error pots.yml:7: mapping[2].target_key_values[1]: "Coal" is no term of fuel; the nearest is "Wood"',
    expect.stringMatching(/^error pots.yml:8: mapping\[3\].type: must be one of copy, /),
    expect.stringMatching(/^warning pots.yml:9: .* firing takes no value itself/),
    'warning pots.yml:10: mapping[5].priorty: is ignored; the nearest valid key is "priority"',
    expect.stringMatching(/^error pots.yml:11: .*"Fonder" is no term of contributorType; the nearest is "Funder"/),
    'error pots.yml:15: rules[0].trigger_values: the rule has no list for "Seller"',
    expect.stringMatching(/^error pots.yml:16: rules\[0\].Maker\[0\].target_key: no block has a field "makerName"/),
  ]);
});

test("a mapping with faults converts with its other entries, and says so", async () => {
  const document = Buffer.from('{"name": "T", "role": "Maker"}');
  const { result, warnings } = await convert(await compile(FAULTY), document, { method: "edit" });
  expect(valuesIn(result)).toEqual({ title: "T" });
  expect(warnings).toContainEqual(expect.stringMatching(/passed over: pots.yml:5: .*"titel"/));
});

test.each([
  [mappingText("text/xml", [to("title", "//a[")]), /is not an XPath/],
  [mappingText("text/xml", [to("title", "//n:a")]), /undeclared prefix "n"/],
  [mappingText("text/xml", [to("title", "namespace::*")]), /leads to namespaces/],
  [mappingText("text/xml", [], { namespaces: ["urn:x"] }), /prefix=URI/],
  [mappingText("application/json", [to("title", "a[?@.b ==]")]), /is not a JSON path/],
  [mappingText("application/jsonld", [to("title", "name")]), /prefix:Class/],
  [mappingText("text/plain", [to(["title", "subtitle"], "a")]), /must name one field/],
  [mappingText("text/plain", [{ source_key: "a" }]), /target_key: is missing/],
  [mappingText("text/plain", ["title"]), /must hold "key: value"/],
  [mappingText("text/plain", null), /mapping: is missing/],
  [mappingText("text/plain", [], { scheme: "a/b" }), /scheme: must be short/],
  [mappingText("text/plain", [], { targetSystem: "zenodo" }), /only Dataverse is written/],
  ["a: [", /pots.yml:1: not valid YAML/],
])("a fault is named: %#", async (text, fault) => {
  expect((await compile(text)).findings).toEqual([{ level: "error", message: expect.stringMatching(fault) }]);
});

test("one bad mapping does not stop the others, and ours does not stand in for it", async () => {
  const good = mappingText("text/plain", [to("title")]);
  const mappings = testFolder({ "a.yaml": good, "b.yml": good, "datacite.yml": "a: [", "._a.yml": "\0" });
  const catalogue = await Catalogue.load({ mappings, offline: true });

  expect(catalogue.ofScheme("pots").map(({ name }) => name)).toEqual(["a.yaml"]);
  expect(() => catalogue.ofScheme("datacite")).toThrow(/datacite.yml:1: not valid YAML/);
  expect((await checkMappings(catalogue, {})).flat().map(({ message }) => message)).toEqual([
    "b.yml: is not used, since a.yaml has the same scheme and format",
    expect.stringContaining("datacite.yml:1"),
  ]);
});

test("TSV files may have CRLF, UTF-16, padded headings and a first heading without tabs", async () => {
  const untidy = KILN_TSV.replace("name\tdataverseAlias\tdisplayName", "name   dataverseAlias   displayName")
    .replace("\tfieldType", "\t fieldType")
    .replaceAll("\n", "\t\r\n\r\n");
  const { names, fields } = await loadBlocks(
    testFolder({ "a.tsv": Buffer.from(`\ufeff${untidy}`, "utf16le"), "b.tsv": CITATION_TSV }),
    true,
  );
  expect([...names]).toEqual([
    ["kiln", "Kiln Metadata"],
    ["citation", "Citation Metadata"],
  ]);
  expect(fields.get("firing")?.children.map(({ type }) => type)).toEqual(["text", "date", "int", "text"]);
  expect(fields.get("fuel")?.vocabulary?.terms).toEqual(["Wood", "Natural Gas"]);
});

test.each([
  [{ "a.tsv": KILN_TSV.replace("\tint\t", "\tnumber\t") }, /a.tsv:8: firingHours has the unknown fieldType "number"/],
  [{ "a.tsv": KILN_TSV.replace("\toven\tkiln", "\tovne\tkiln") }, /a.tsv:11: the parent of ovenVolume/],
  [{ "a.tsv": KILN_TSV.replace("TRUE", "WAHR") }, /a.tsv:4: .* must be TRUE or FALSE/],
  [{ "a.tsv": KILN_TSV.replaceAll("\t", ",") }, /a.tsv:1: expected #metadataBlock/],
  [{ "a.tsv": tsv("#datasetField|name") }, /a.tsv:1: the column fieldType is missing/],
  [{ "a.tsv": tsv("#metadataBlock|name", "Kiln|") }, /a.tsv:2: the block has no name/],
  [{}, /holds no .tsv file/],
])("a fault in the blocks is named: %#", async (files, fault) => {
  await expect(loadBlocks(testFolder(files), true)).rejects.toThrow(fault);
});

test("blocks come from a Dataverse's API", async () => {
  const role = {
    name: "potterRole",
    type: "TEXT",
    multiple: false,
    isRequired: true,
    controlledVocabularyValues: ["Thrower"],
  };
  const fields = {
    potterRole: role,
    potter: { name: "potter", type: "NONE", multiple: true, childFields: { potterRole: role } },
  };
  const replies: Record<string, unknown> = {
    "/dv/api/metadatablocks": [{ name: "kiln" }],
    "/dv/api/metadatablocks/kiln": { name: "kiln", displayName: "Kiln", fields },
  };
  const { url } = await standIn(({ path }) => (path in replies ? { json: { data: replies[path] } } : { status: 404 }));

  expect((await loadBlocks(`${url}/dv/`, true)).fields.get("potter")).toMatchObject({
    multiple: true,
    children: [{ name: "potterRole", parent: "potter", required: true, vocabulary: { terms: ["Thrower"] } }],
  });
  await expect(loadBlocks(url, true)).rejects.toThrow("Dataverse answered api/metadatablocks with 404");
});
