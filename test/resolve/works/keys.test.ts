import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { digest } from "../../../src/model/digest.js";
import { packagePath } from "../../../src/package-root.js";
import { type Copy, readCopy } from "../../../src/resolve/works/copy.js";
import { keysOf, WORK_MATCHER_VERSION } from "../../../src/resolve/works/keys.js";
import { article, type Facts } from "../../support/works.js";

/** Of version 1, of version 2, and so on. A released one is never changed. */
const FINGERPRINTS = ["45fk5HzdohS7LILd"];

const SAMPLES: Facts[] = [
  { doi: "10.5555/ice.1", pmid: "123456", volume: "12", start: "742" },
  { title: "Editorial", authors: ["van der Berg, J."], start: "iv-5" },
  { title: "Grundeis an Wehren, Teil II [Anchor ice on weirs of β streams]", doi: "10.48550/arXiv.2001.00001" },
  { title: "北方河流堰上的锚冰", authors: ["王小明"] },
];

test("the stored keys of works, and the tables behind them, change only with the matcher's version", () => {
  const keys = SAMPLES.map((facts) => keysOf(readCopy(1, article("1", facts)) as Copy));
  const entries = ["title-words", "preprint-servers"].map((name) =>
    readFileSync(packagePath("data", "works", `${name}.txt`), "utf8").match(/^[a-z]+:.*\S/gm),
  );
  const advice = "Raise WORK_MATCHER_VERSION in src/resolve/works/keys.ts, and append the new fingerprint";
  expect(digest(JSON.stringify([keys, entries])), advice).toBe(FINGERPRINTS.at(-1));
  expect(FINGERPRINTS, advice).toHaveLength(WORK_MATCHER_VERSION);
});
