import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { expect, onTestFinished } from "vitest";
import { testFolder } from "./folder.js";
import { apiAt } from "./http.js";
import { byName } from "./items.js";

const MAIN = join(import.meta.dirname, "../../dist/src/cli/main.js");

/**
 * The built command, which `npm test` keeps up to date, in a folder of its own with these files. `env` comes from
 * `testEnvironment` or an installation; without DATABASE_URL, commands start an embedded server in the folder.
 */
export function testCli(env: Record<string, string> = {}, files: Record<string, string | Uint8Array> = {}) {
  const folder = testFolder({ "cris.config.yaml": JSON.stringify(byName()), ...files });
  // The developer's own settings must not lead a test to a real installation.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CRIS_(?!POSTGRES_BIN$)|DATABASE_URL$|REDIS_URL$)/.test(name),
  );

  /** A process that is still there when the test ends is stopped. */
  function start(...args: string[]) {
    const child = spawn(process.execPath, [MAIN, ...args], {
      cwd: folder,
      env: { ...Object.fromEntries(inherited), CRIS_OFFLINE: "1", CRIS_PORT: "0", ...env },
    });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      // The stream itself stays bytes, so that it can be piped.
      const decoder = new StringDecoder();
      child[name].on("data", (bytes) => {
        output[name] += decoder.write(bytes);
      });
    }
    const ended = once(child, "close").then(([code]) => ({ code: code as number | null, ...output }));
    onTestFinished(async () => {
      child.kill("SIGTERM");
      const last = setTimeout(() => child.kill("SIGKILL"), 30_000);
      await ended.finally(() => clearTimeout(last));
    });
    const logged = (pattern: RegExp | string) => expect.poll(() => output.stderr).toMatch(pattern);
    return { child, output, ended, logged };
  }

  return {
    folder,
    start,
    /** Runs a command to its end. */
    run(...args: string[]) {
      const { child, ended } = start(...args);
      child.stdin.end();
      return ended;
    },
    /** Starts `cris serve`, and waits until it answers. */
    async serve() {
      const service = start("serve");
      const listening = /listening at (http:[^"]+)"/;
      await service.logged(listening);
      return { ...service, api: apiAt(listening.exec(service.output.stderr)?.[1] ?? "") };
    },
  };
}
