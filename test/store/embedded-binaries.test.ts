import { chmodSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { ConfigError } from "../../src/model/errors.js";
import { handOver, isRoot } from "../../src/store/embedded/account.js";
import { findBinaries } from "../../src/store/embedded/binaries.js";
import { findNpmCopy } from "../../src/store/embedded/npm-copy.js";
import { testFolder } from "../support/folder.js";

afterEach(() => vi.unstubAllEnvs());

/** A bin folder whose programs only say their version. The made-up versions are on no machine. */
function installed(version: string, programs = ["postgres", "initdb"], mode = 0o755) {
  const bin = realpathSync(testFolder());
  for (const name of programs)
    writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
  chmodSync(bin, mode);
  return bin;
}

function find({ path = [], chosen, major }: { path?: string[]; chosen?: string; major?: number }) {
  const cluster = join(testFolder(), "cluster");
  mkdirSync(cluster);
  if (isRoot()) handOver(cluster);
  vi.stubEnv("PATH", path.join(":"));
  return findBinaries(cluster, chosen, major);
}

test("a new folder gets the first usable server on PATH, past old, client-only, beta and broken ones", () => {
  const [good, broken] = [installed("71.2 (Debian 71.2-1)"), installed("75.0")];
  writeFileSync(join(broken, "postgres"), "#!/bin/sh\nexit 127\n");
  const unusable = [
    installed("14.9"),
    installed("72.1", ["psql"]),
    installed("73.1", ["postgres"]),
    installed("74beta1"),
  ];

  expect(find({ path: [...unusable, broken, good, installed("76.1")] })).toEqual({ bin: good, major: 71 });
});

test("a link on PATH leads to the folder that holds the rest of the installation", () => {
  const [real, links] = [installed("71.2"), installed("", [])];
  symlinkSync(join(real, "postgres"), join(links, "postgres"));

  expect(find({ path: [links] }).bin).toBe(real);
});

test("CRIS_POSTGRES_BIN comes before PATH, and can choose the npm copy", () => {
  const [path, chosen] = [[installed("72.1")], installed("71.2")];
  const npmCopy = findNpmCopy();

  expect(find({ path, chosen }).bin).toBe(chosen);
  expect(find({ path, chosen: "npm" }).major).toBe(npmCopy?.major);
  expect(find({ path, chosen: `${npmCopy?.native}/bin/` }).major).toBe(npmCopy?.major);
});

test("an existing folder gets its own major version, whatever is chosen or comes first", () => {
  const [own, other] = [installed("71.2"), installed("72.1")];
  const major = findNpmCopy()?.major;

  expect(find({ path: [other, own], chosen: other, major: 71 }).bin).toBe(own);
  expect(find({ path: [other, own], chosen: "npm", major: 71 }).bin).toBe(own);
  expect(find({ path: [other], major }).major).toBe(major);
  expect(() => find({ path: [other], major: 71 })).toThrow(`Not used: ${other}: it is PostgreSQL 72.`);
});

test.each([
  ["a missing folder", () => join(testFolder(), "nothing"), /nothing\/postgres does not exist/],
  ["a program and not its folder", () => join(installed("71.2"), "postgres"), /postgres\/postgres does not exist/],
  ["a client alone", () => installed("71.2", ["psql"]), /postgres does not exist/],
  ["an old version", () => installed("14.9"), /14\.9", and a release from 15 on is needed/],
])("a CRIS_POSTGRES_BIN that names %s is an error, though another server is there", (_, folder, fault) => {
  const chosen = folder();
  const attempt = () => find({ path: [installed("72.1")], chosen });

  expect(attempt).toThrow(ConfigError);
  expect(attempt).toThrow(`CRIS_POSTGRES_BIN is ${chosen}, but`);
  expect(attempt).toThrow(fault);
});

test.runIf(isRoot())("binaries that only root can reach are passed over, or explained when they are chosen", () => {
  const [closed, open] = [installed("72.1", undefined, 0o700), installed("71.2")];

  expect(find({ path: [closed, open] }).bin).toBe(open);
  expect(() => find({ chosen: closed })).toThrow(/who runs the server in place of root, cannot run .*EACCES/);
});
