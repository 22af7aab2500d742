import { expect, test } from "vitest";
import { ConfigError } from "../../../src/model/errors.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { describeSettings, parseSetting, policyOf, settingKey } from "../../../src/runtime/config/settings.js";

const config = parseConfig({
  create: false,
  fields: {
    "dc.contributor.author": { entity: "researcher", create: "review", match: "name" },
    "local.host_journal": { entity: "journal" },
  },
});
const AUTHOR = "fields.dc.contributor.author";
const JOURNAL = "fields.local.host_journal";

test.each([
  ["create", "create"],
  ["allowsupdatebydefault", "allowsUpdateByDefault"],
  ["import.submission.enabled.entity", "create"],
  ["cris.import.submission.enabled.entity", "create"],
  [`${AUTHOR}.requireAuthority`, `${AUTHOR}.requireAuthority`],
  ["import.submission.enabled.entity.dc.contributor.author", `${AUTHOR}.create`],
  ["cris.import.submission.enabled.entity.local_host_journal", `${JOURNAL}.create`],
])("%s stands for %s", (given, key) => {
  expect(settingKey(given, config)).toBe(key);
});

test.each([
  ["craete", "create"],
  [`${AUTHOR}.mach`, `${AUTHOR}.match`],
  ["fields.dc.contributor.autor.create", `${AUTHOR}.create`],
])("%s is refused, with the nearest key", (given, key) => {
  expect(() => settingKey(given, config)).toThrow(ConfigError);
  expect(() => settingKey(given, config)).toThrow(`the nearest valid key is "${key}"`);
});

test("underscores that could be either of two fields are refused", () => {
  const twins = parseConfig({ fields: { "a.b_c": { entity: "project" }, "a_b.c": { entity: "project" } } });
  expect(() => settingKey("import.submission.enabled.entity.a_b_c", twins)).toThrow(/ambiguous/);
});

test.each([
  ["create", "false", false],
  ["create", true, true],
  ["create", " Review", "review"],
  ["allowsUpdateByDefault", "off", false],
  [`${AUTHOR}.match`, "NEVER", "never"],
])("%s takes %j", (key, given, value) => {
  expect(parseSetting(key, given, config)).toEqual({ key, value });
});

test.each([
  ["create", "maybe", 'the value of create must be true, false or review, not "maybe"'],
  ["create", undefined, "the value of create is missing"],
  ["create", null, "not null"],
  ["allowsUpdateByDefault", "review", "must be true or false"],
  [`${AUTHOR}.match`, true, "must be evidence, name or never"],
])("%s refuses %j", (key, given, message) => {
  expect(() => parseSetting(key, given, config)).toThrow(message);
});

test.each([
  ["the file alone", {}, ["review", false]],
  ["a global setting beats the file's, but not a field's", { create: true }, ["review", true]],
  [
    "a field's setting beats all",
    { create: true, [`${AUTHOR}.create`]: false, [`${JOURNAL}.create`]: false },
    [false, false],
  ],
  ["a field that is gone is ignored", { "fields.dc.creator.create": true }, ["review", false]],
  ["an unreadable value is ignored", { create: "sometimes" }, ["review", false]],
])("%s", (_, settings, modes) => {
  expect([...policyOf(config, settings).values()].map(({ create }) => create)).toEqual(modes);
});

test("every setting of a field reaches the policy", () => {
  const settings = {
    allowsUpdateByDefault: false,
    [`${JOURNAL}.match`]: "never",
    [`${JOURNAL}.requireAuthority`]: true,
  };
  expect(policyOf(config, settings).get("local.host_journal")).toMatchObject({
    entity: "journal",
    match: "never",
    requireAuthority: true,
    updateEnabled: false,
  });
});

test("each key is described with its value and origin", () => {
  const rows = describeSettings(config, { [`${JOURNAL}.updateEnabled`]: false });
  expect(rows.map(({ key, value, origin }) => [key, value, origin])).toEqual([
    ["create", false, "file"],
    ["allowsUpdateByDefault", true, "default"],
    [`${AUTHOR}.create`, "review", "file"],
    [`${AUTHOR}.match`, "name", "file"],
    [`${AUTHOR}.strictness`, "normal", "default"],
    [`${AUTHOR}.requireAuthority`, false, "default"],
    [`${AUTHOR}.updateEnabled`, true, "global"],
    [`${JOURNAL}.create`, false, "global"],
    [`${JOURNAL}.match`, "evidence", "default"],
    [`${JOURNAL}.strictness`, "normal", "default"],
    [`${JOURNAL}.requireAuthority`, false, "default"],
    [`${JOURNAL}.updateEnabled`, false, "setting"],
  ]);
});
