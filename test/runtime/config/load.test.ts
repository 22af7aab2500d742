// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the configuration has its own ${NAME} syntax

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, onTestFinished, test } from "vitest";
import { ConfigError } from "../../../src/model/errors.js";
import { packagePath } from "../../../src/package-root.js";
import { loadConfig, parseConfig } from "../../../src/runtime/config/load.js";
import { configFile } from "./files.js";

const CONFIG_TEMPLATE = readFileSync(packagePath("data", "configuration", "template.yaml"), "utf8");
const load = (content, env = {}) => loadConfig(configFile(content), env);
const rules = ({ file, folder, stated, ...rest }) => rest;

/** The lines of the error, without the file's name. */
function faults(content, env = {}) {
  const file = configFile(content);
  try {
    loadConfig(file, env);
  } catch (error) {
    expect(error).toBeInstanceOf(ConfigError);
    return error.message.split("\n").map((line) => {
      expect(line.startsWith(`${file}:`)).toBe(true);
      return line.slice(file.length + 1);
    });
  }
  throw new Error("the file was accepted");
}

describe("defaults", () => {
  test("the template gives the defaults", () => {
    expect(rules(load(CONFIG_TEMPLATE))).toEqual(rules(parseConfig({})));
  });

  test("the template's commented examples are valid", () => {
    const examples = CONFIG_TEMPLATE.replace(/^( *)# (?= *[a-z][\w.]*:( |$))/gm, "$1");
    const config = load(examples, { ORCID_CLIENT_ID: "APP-1", ORCID_CLIENT_SECRET: "s" });
    expect(Object.keys(config.schedules)).toEqual(["nightly", "weekly"]);
    expect(config.fields["dc.contributor.author"].create).toBe("review");
  });

  test.each(["", "# nothing yet\n", "---\n", "{}", "fields:\nsources:\ncreate:\nplugins:\n"])(
    "%j changes nothing",
    (text) => {
      expect(rules(load(text))).toEqual(rules(parseConfig({})));
    },
  );

  test("editors get their own affiliation", () => {
    expect(parseConfig({}).fields["dc.contributor.editor"]).toEqual({
      entity: "researcher",
      match: "evidence",
      strictness: "normal",
      level: "institution",
      requireAuthority: false,
      mapping: {
        "oairecerif.editor.affiliation": {
          shortName: "principalaffiliation",
          useAll: false,
          visibility: 1,
          appendMode: false,
        },
      },
      metrics: {},
    });
  });

  test("a table of fields replaces the default one, and empty parts take their defaults", () => {
    const { fields } = load(`
fields:
  dc.creator:
    entity: Researcher
    create:
    mapping:
      dc.subject:
    metrics:
      custom.author.hindex:
`);
    expect(Object.keys(fields)).toEqual(["dc.creator"]);
    expect(fields["dc.creator"]).toEqual({
      entity: "researcher",
      match: "evidence",
      strictness: "normal",
      level: "institution",
      requireAuthority: false,
      mapping: { "dc.subject": { shortName: "dc.subject", useAll: false, visibility: 1, appendMode: false } },
      metrics: { "custom.author.hindex": { type: "hindex", compute: "value" } },
    });
  });

  test("a department field names units, unless it says otherwise", () => {
    const { fields } = load(`
fields:
  dc.relation.dept: {entity: orgunit}
  thesis.degree.Department: {entity: orgunit}
  local.department: {entity: orgunit, level: institution}
  local.group: {entity: orgunit, level: unit}
  dc.publisher: {entity: orgunit}
`);
    expect(Object.values(fields).map(({ level }) => level)).toEqual([
      "unit",
      "unit",
      "institution",
      "unit",
      "institution",
    ]);
  });

  test("the schemes of identifier fields are read in any spelling", () => {
    const { fields } = load("fields:\n  dc.publisher: {entity: orgunit, identifiers: {local.publisher.id: ROR-ID}}");
    expect(fields["dc.publisher"].identifiers).toEqual({ "local.publisher.id": "ror" });
  });

  test("cris.config.yaml in the working folder is read when no file is named", () => {
    const before = process.cwd();
    const folder = dirname(configFile("create: false"));
    onTestFinished(() => process.chdir(before));
    process.chdir(folder);
    expect(loadConfig().create).toBe(false);
  });
});

describe("files as people save them", () => {
  const text =
    "fields:\n  dc.creator:\n    entity: researcher\n    mapping:\n      role: {constantValue: Författare}\n";
  const role = (config) => config.fields["dc.creator"].mapping.role.constantValue;

  test.each(
    ["utf-8", "utf-16le", "utf-16be", "utf-32le"].flatMap((name) => [
      [name, true],
      [name, false],
    ]),
  )("%s, byte-order mark: %s", (encoding, addBOM) => {
    expect(role(load(iconv.encode(text.replaceAll("\n", "\r\n"), encoding, { addBOM })))).toBe("Författare");
  });

  test("a legacy code page passes in a comment and is refused in a value", () => {
    expect(load(Buffer.from("# Umeå\ncreate: no", "latin1")).create).toBe(false);
    expect(faults(Buffer.from(text, "latin1"))).toEqual(["5: this text is not UTF-8; save the file as UTF-8"]);
  });

  test("JSON, indented with tabs", () => {
    const input = { create: "review", fields: { "dc.creator": { entity: "researcher" } } };
    expect(rules(load(JSON.stringify(input, null, "\t")))).toEqual(rules(parseConfig(input)));
  });

  test.each([
    ["yes", true],
    ["No", false],
    ["ON", true],
    ["off", false],
    ['"false"', false],
    ["Review", "review"],
  ])("create: %s", (word, value) => expect(load(`create: ${word}`).create).toBe(value));

  test("anchors and merge keys", () => {
    const { fields } = load(`
x-person: &person {entity: researcher, match: never}
fields:
  dc.creator: *person
  dc.contributor.editor: {<<: *person, match: name}
`);
    expect(Object.values(fields).map(({ entity, match }) => [entity, match])).toEqual([
      ["researcher", "never"],
      ["researcher", "name"],
    ]);
  });

  test("a constant that looks like a number stays as written", () => {
    expect(role(load(text.replace("Författare", "007")))).toBe("007");
  });
});

describe("faults", () => {
  test("all are reported at once, in the file's order", () => {
    expect(
      faults(`refreshAfterDays: soon
fields:
  dc.creator:
    craete: false
    match: fuzzy
    mapping:
      dc.subject: {shortname: topic, visibility: 2}
schedules:
  nightly: {task: reprocess, cron: "0 2 * * *", field: dc.creater}
plugin:
`),
    ).toEqual([
      '1: refreshAfterDays: must be a number of days from 0 to 36500, not "soon"',
      expect.stringMatching(/^3: fields\["dc.creator"\].entity: is missing; it must be researcher/),
      '4: fields["dc.creator"].craete: unknown key "craete"; the nearest valid key is "create"',
      '5: fields["dc.creator"].match: must be evidence, name or never, not "fuzzy"',
      expect.stringMatching(/^7: .*visibility: must be 1 \(public\) or 0 \(private\), not the number 2$/),
      expect.stringMatching(/^7: .*the nearest valid key is "shortName"$/),
      '9: schedules.nightly.field: "dc.creater" is not a controlled field; the nearest is "dc.creator"',
      '10: plugin: unknown key "plugin"; the nearest valid key is "plugins"',
    ]);
  });

  test("a level is for orgunits, and an identifier field needs a name and a scheme", () => {
    expect(
      faults(
        "fields:\n  dc.source:\n    entity: journal\n    level: unit\n    identifiers:\n      a.b:\n      c d: issn",
      ),
    ).toEqual([
      expect.stringMatching(/^4: .*level: applies to the entity orgunit only$/),
      expect.stringMatching(/^6: .*must be the name of a scheme/),
      expect.stringMatching(/^7: .*must be a field's name/),
    ]);
  });

  test("a fault in a merged map is placed where it is written", () => {
    expect(faults("x-a: &a\n  entity: project\n  mach: name\nfields:\n  dc.relation:\n    <<: *a\n")).toEqual([
      expect.stringMatching(/^3: .*"match"$/),
    ]);
  });

  test.each([
    ["fields:\n\tdc.creator: {entity: researcher}\n", /^2: a tab is used/],
    ["create: true\n\ncreate: false\n", /^3: the key "create" appears twice/],
    ["create: true\n---\ncreate: false\n", /^2: a second document/],
    ["events: *+Install\n", /^1: no anchor above has this name; put quotes/],
    ['create: "true\n', /^\d: not valid YAML/],
    ["sources:\n  a:\n    clientSecret: !env SECRET\n", /^3: unknown tag/],
    ["sources:\n  a:\n    clientId: ${ID:-none}\n", /^3: .*only the name of a variable/],
    ["create:\u00A0true\nplugins: []\n", /^1: this line holds a no-break space/],
    ["- create\n", /^1: the configuration: must hold "key: value" entries/],
    ["fields: [dc.creator]\n", /^1: fields: must hold/],
    ["fields:\n  dc.creator:\n", /^2: .*entity: is missing/],
    ["fields:\n  dc creator: {entity: researcher}\n", /^2: .*must be a field's name/],
    ["fields:\n  __proto__: {entity: researcher}\n", /^2: .*must be a field's name/],
    ["plugins:\n  - a\n  - {b: c}\n", /^3: plugins\[1\]: must be text/],
    ["sources: &s\n  a: {options: *s}\n", /^2: .*holds itself/],
    ["schedules:\n  a: {task: refresh, cron: '61 * * * *'}", /^2: .*cron expression/],
    ["schedules:\n  a: {task: refresh, cron: '0 2'}", /^2: .*cron expression/],
    ["schedules:\n  a: {task: refresh, cron: '0 0 30 2 *'}", /^2: .*cron expression/],
    ["schedules:\n  a: {task: refresh, cron: '@daily', timezone: Europe/Atlantis}", /^2: .*time zone/],
    ["schedules:\n  a: {task: refresh, cron: '@daily', field: dc.creator}", /^2: .*reprocess only/],
  ])("%j", (text, message) => {
    expect(faults(text)).toEqual([expect.stringMatching(message)]);
  });

  test("a named file must exist", () => {
    expect(() => loadConfig(`${configFile("")}.missing`)).toThrow(/\.missing: .*no such file/);
  });

  test("a program's object is checked in the same way", () => {
    expect(() => parseConfig({ craete: true })).toThrow(
      'craete: unknown key "craete"; the nearest valid key is "create"',
    );
  });
});

describe("the event filter", () => {
  test.each([
    [undefined, ["Install", "Modify", "Modify_Metadata", "Delete"]],
    ["item + INSTALL | modify_metadata", ["Install", "Modify_Metadata"]],
    ["Bundle+Add:Collection|Item+Delete", ["Delete"]],
    ["*+All", ["Install", "Modify", "Modify_Metadata", "Delete", "Create", "Add", "Remove"]],
  ])("%s", (events, types) => {
    expect([...parseConfig({ events }).events]).toEqual(types);
  });

  test.each([
    ["Item+Instal", /"Instal"; the nearest valid one is "Install"/],
    ["Itme+Install", /"Itme"; the nearest valid one is "Item"/],
    ["Install", /must have the form/],
    ["Bundle+Add", /lets no event pass/],
  ])("%s is refused", (events, message) => {
    expect(() => parseConfig({ events })).toThrow(message);
  });
});

describe("sources and plugins", () => {
  test("variables are read anywhere under sources, and nowhere else", () => {
    const config = load(
      `
sources:
  ORCID:
    clientSecret: \${SECRET}
    requestsPerSecond: \${RATE}
    options: {keys: ["a-\${RATE}", "$\${RATE}"], off: null}
plugins: \${RATE}
`,
      { SECRET: "$&: #${RATE}", RATE: "2" },
    );
    expect(config.sources).toEqual({
      orcid: { clientSecret: "$&: #${RATE}", requestsPerSecond: 2, options: { keys: ["a-2", "${RATE}"], off: null } },
    });
    expect(config.plugins).toEqual(["${RATE}"]);
  });

  test("an unset variable is one fault", () => {
    expect(faults("sources:\n  orcid:\n    url: ${ORCID_URL}\n")).toEqual([
      "3: sources.orcid.url: the environment variable ORCID_URL is not set",
    ]);
  });

  test.each([
    "url: ftp://user:hunter2@example.org",
    'clientSecret: "hunter2" x',
    "clientSecret: |hunter2",
    "clientSecret: *hunter2",
  ])("a fault in %s does not repeat the secret", (line) =>
    expect(faults(`sources:\n  orcid:\n    ${line}\n`).join()).not.toContain("hunter2"),
  );

  test("two spellings of one source are refused", () => {
    expect(faults("sources:\n  ror:\n  ROR-ID:\n")).toEqual([expect.stringMatching(/^3: .*same source as "ror"/)]);
  });

  test("plugin paths start from the file's folder, and package names stay", () => {
    const file = configFile("plugins: [./a.js, b.js, chart.js, '@scope/filler']");
    const folder = dirname(file);
    writeFileSync(join(folder, "b.js"), "");
    expect(loadConfig(file).plugins).toEqual([join(folder, "a.js"), join(folder, "b.js"), "chart.js", "@scope/filler"]);
  });
});
