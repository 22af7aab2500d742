// Keys and clues are stored, so a matcher that makes them differently must have a new version, which rebuilds them.
import { hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { keyHash } from "../../src/model/keys.js";
import { aliasKeys, MATCHED_TYPES, matcherFor } from "../../src/resolve/matching/matchers.js";
import { MATCHER_VERSIONS } from "../../src/resolve/matching/versions.js";
import { Fillers } from "../../src/resolve/mentions/fillers.js";
import { withDescendants } from "../../src/resolve/mentions/mention.js";
import { mentionsOf } from "../../src/resolve/mentions/read-mentions.js";
import { Corpus } from "../../src/resolve/people/corpus.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { policyOf } from "../../src/runtime/config/settings.js";
import { item } from "../support/items.js";

const ROOT = join(import.meta.dirname, "../..");
const fixture = (name: string) => JSON.parse(readFileSync(join(ROOT, "test/fixtures/matchers", name), "utf8"));
/** For each matcher: its `fields`, the `tables` in data/ that it reads, and the `items` that it is tried on. */
const CORPUS = fixture("corpus.json");
/** For each matcher, the fingerprint of version 1, of version 2, and so on. A released one is never changed. */
const FINGERPRINTS = fixture("fingerprints.json");
const TABLES = readdirSync(join(ROOT, "data"), { recursive: true, encoding: "utf8" })
  // Columns, fields and vocabularies are for reading, judging and writing records, and no key is made from them.
  // Works have a version of their own, which test/resolve/works/keys.test.ts checks.
  .filter((name) => name.endsWith(".txt") && !/^(columns|fields|vocabularies|works)/.test(name))
  .map((name) => name.replaceAll("\\", "/"))
  .sort();

function storedBy({ fields, items }) {
  const policy = policyOf(parseConfig({ fields }), {});
  const corpus = new Corpus();
  const mentions = items.flatMap((values) => {
    const own = withDescendants(mentionsOf(item("1", values), "local", policy, new Fillers([])));
    corpus.count(own, 1);
    return own;
  });
  const readings = mentions.map((mention) => {
    const { name, qualifier, identifiers, clues, policy } = mention;
    const keys = [aliasKeys(policy.entity, mention), matcherFor(policy.entity).blockKeys(mention)];
    return [name, qualifier, identifiers, clues, keys.map((list) => [...new Set(list.map(keyHash))].sort())];
  });
  return [readings, corpus.takeChanges().sort()];
}

/** No corpus reaches every word of a table, so the entries themselves count too. Comments and layout do not. */
function entriesOf(table: string) {
  const lines = readFileSync(join(ROOT, "data", table), "utf8").split(/\r?\n/);
  return lines.filter((line) => /^[^#\s]/.test(line)).join(" ");
}

const tablesOf = (matcher: string) =>
  TABLES.filter((name) => CORPUS[matcher].tables.some((start) => name.startsWith(start)));

test.each(Object.keys(MATCHER_VERSIONS))("what the %s matcher stores changes only with its version", (matcher) => {
  const fingerprint = hash(
    "sha256",
    JSON.stringify([storedBy(CORPUS[matcher]), tablesOf(matcher).map(entriesOf)]),
  ).slice(0, 16);
  const advice = `Raise its number in src/resolve/matching/versions.ts, and append "${fingerprint}" to its list in test/fixtures/matchers/fingerprints.json`;
  expect(FINGERPRINTS[matcher].at(-1), advice).toBe(fingerprint);
  expect(FINGERPRINTS[matcher], advice).toHaveLength(MATCHER_VERSIONS[matcher]);
});

test("every matcher has a version, and every table belongs to a matcher", () => {
  expect(Object.keys(MATCHER_VERSIONS).sort()).toEqual([...MATCHED_TYPES, "other"].sort());
  expect([...new Set(Object.keys(CORPUS).flatMap(tablesOf))].sort()).toEqual(TABLES);
});
