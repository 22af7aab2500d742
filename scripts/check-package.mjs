// Installs the package into empty projects, as users would, and uses it there. It needs the npm registry,
// and for its last check an installed PostgreSQL server.
// The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const root = join(import.meta.dirname, "..");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(CRIS_|PG|(DATABASE|REDIS)_URL$)/.test(name)),
  ),
  CRIS_OFFLINE: "1",
  // Node alone must be enough, whatever this machine has installed.
  CRIS_POSTGRES_BIN: "npm",
};

const TYPED_PROGRAM = `
import { type Entity, type IngestSummary, openCris, type Plugin } from "cris-consumer";

const plugin: Plugin = { metricFillers: [{ metrics: ({ value }) => [{ type: "place", count: value.place }] }] };
const cris = await openCris({ config: { create: "review" }, plugins: [plugin] });
export const summary: IngestSummary = await cris.ingest("items.csv", { dryRun: true });
export const entities: Entity[] = (await cris.entities({ type: "researcher" })).results;
// @ts-expect-error: this would compile if the types had decayed to any
await cris.entities({ status: "famous" });
// @ts-expect-error: and so would this
await openCris({ config: { craete: true } });
`;
const STRICT = {
  compilerOptions: { strict: true, skipLibCheck: false, module: "nodenext", target: "es2022", types: [], noEmit: true },
  files: ["program.ts"],
};

// Ctrl-C ends the command that is running, and its failure then leads to the cleaning up.
process.on("SIGINT", () => {});
const scratch = mkdtempSync(join(tmpdir(), "cris-package-"));
try {
  const [{ filename }] = JSON.parse(run(root, "npm", "pack", "--json", "--pack-destination", scratch));
  check("tarball", join(scratch, filename));
  check("tarball-without-scripts", join(scratch, filename), "--ignore-scripts");
  check("git", `git+${pathToFileURL(root)}`);
  delete env.CRIS_POSTGRES_BIN;
  check("tarball-with-installed-postgres", join(scratch, filename), "--omit=optional");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function check(name, spec, ...flags) {
  const project = join(scratch, name);
  const node = (...args) => run(project, process.execPath, ...args);
  const cris = (...args) => run(project, join(project, "node_modules/.bin/cris"), ...args);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  // With --engine-strict, a dependency that wants a newer Node is an error and not a warning.
  run(project, "npm", "install", "--engine-strict", "--no-audit", "--no-fund", ...flags, spec);
  cpSync(join(project, "node_modules/cris-consumer/examples"), project, { recursive: true });

  assert.equal(cris("--version").trim(), version);
  assert.match(node("library.mjs"), /^Carberry, Josiah: Institute of Cracked Pottery$/m);
  assert.equal(JSON.parse(cris("ingest", "events.jsonl", "--json")).rejected, 0);
  assert.match(cris("export", "entities"), /Senior Cloud Counter/);

  writeFileSync(join(project, "program.ts"), TYPED_PROGRAM);
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify(STRICT));
  node(join(root, "node_modules/typescript/bin/tsc"));
  console.log(`ok: ${name}: command, plugin, library and types`);
}

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error?.message ?? stdout + stderr}`);
  return stdout;
}
