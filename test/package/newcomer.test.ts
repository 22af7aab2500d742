import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { testDatabase } from "../support/database.js";
import { testFolder } from "../support/folder.js";

const ROOT = join(import.meta.dirname, "../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const run = (script, cwd, env, ...args) =>
  promisify(execFile)(process.execPath, [join(ROOT, script), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
const demoFolders = (folder) => readdirSync(folder).filter((name) => name.startsWith("cris-demo-"));

/** A temporary folder that the embedded server's account can enter, as it can the real one. */
function temporaryFolder() {
  const folder = testFolder();
  chmodSync(folder, 0o755);
  return folder;
}

test("the demo prints what the README shows, and leaves the user's installation alone", async () => {
  const [home, temporary] = [testFolder({ "cris.config.yaml": "not: valid" }), temporaryFolder()];

  const { stdout } = await run("scripts/demo.mjs", home, {
    TMPDIR: temporary,
    DATABASE_URL: "not a URL",
    REDIS_URL: "not a URL",
    CRIS_CONFIG: join(home, "cris.config.yaml"),
    CRIS_DATA_DIR: home,
  });

  expect(stdout, "the example plugin's fill").toContain("Senior Cloud Counter");
  expect(/The demo prints:\n\n```text\n(.*?)```/s.exec(read("README.md"))?.[1]).toBe(stdout);
  expect(readdirSync(home)).toEqual(["cris.config.yaml"]);
  expect(demoFolders(temporary)).toEqual([]);
});

test("an interrupted demo removes its database", async () => {
  const temporary = temporaryFolder();
  const demo = run("scripts/demo.mjs", ROOT, { TMPDIR: temporary });
  await expect.poll(() => demoFolders(temporary).flatMap((name) => readdirSync(join(temporary, name)))).not.toEqual([]);

  demo.child.kill("SIGINT");

  await expect(demo).rejects.toMatchObject({ code: 130, stdout: "" });
  expect(demoFolders(temporary)).toEqual([]);
});

test("with --serve the demo leaves the admin page running on its data, until it is interrupted", async () => {
  const temporary = temporaryFolder();
  const demo = run("scripts/demo.mjs", ROOT, { TMPDIR: temporary, CRIS_PORT: "0" }, "--serve");
  onTestFinished(() => void demo.child.kill("SIGINT"));
  let output = "";
  demo.child.stdout?.on("data", (text) => {
    output += text;
  });
  const invitation = /Open (\S+) and sign in with the token (\w+)/;
  await expect.poll(() => output).toMatch(invitation);
  const [, page = "", token] = invitation.exec(output) ?? [];

  const overview = await fetch(new URL("api/overview", page), { headers: { authorization: `Bearer ${token}` } });
  expect(await overview.json()).toMatchObject({ repositories: [{ repository: "local" }] });

  demo.child.kill("SIGINT");
  await demo;
  expect(demoFolders(temporary)).toEqual([]);
});

test("the library's manual shows the example program and what it prints", async () => {
  const { stdout } = await run("examples/library.mjs", testFolder(), {
    DATABASE_URL: await testDatabase(),
    CRIS_OFFLINE: "1",
  });

  expect(stdout).toContain("Carberry, Josiah: Institute of Cracked Pottery");
  expect(read("docs/reference/library.md")).toContain(
    `\`\`\`js\n${read("examples/library.mjs")}\`\`\`\n\n\`\`\`text\n${stdout}\`\`\``,
  );
});
