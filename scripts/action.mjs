// The GitHub Action in action.yml: runs `cris convert`, and sends the result to a dataset if one is named.
import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { normaliseDoi } from "../dist/src/model/identifiers.js";
import { readEnvironment } from "../dist/src/runtime/config/environment.js";
import { createHttpClient } from "../dist/src/sources/http/http-client.js";
import { localRateLimiter } from "../dist/src/sources/http/rate-limiter.js";

const CRIS = join(import.meta.dirname, "../dist/src/cli/main.js");

const input = (name) => process.env[`INPUT_${name}`]?.trim() || undefined;

/** Messages quote users' text. Escaped like this, it cannot start a workflow command of its own. */
function annotate(level, message) {
  console.log(`::${level}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}

function convert(method, blocks) {
  const options = { scheme: input("SCHEME") ?? "codemeta", method, mappings: input("MAPPINGS"), blocks };
  const flags = Object.entries(options).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  const args = [CRIS, "convert", ...flags, "--", input("PATH") ?? "codemeta.json"];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (status !== 0) throw error ?? new Error(stderr.trim());
  for (const line of stderr.split("\n").filter(Boolean)) annotate("warning", line);
  const [result, second] = stdout.trim().split("\n");
  if (second) throw new Error("The file holds several records, and the action converts one.");
  return result;
}

/** The dataset to write to, if any. */
function datasetOf(method) {
  const [url, given, key] = ["DATAVERSE_URL", "DOI", "API_KEY"].map(input);
  if (!given && !key) return undefined;
  if (!url || !given || !key) throw new Error("To write to a dataset, give all of dataverse-url, doi and api-key.");
  if (method !== "edit") throw new Error("To write to a dataset, method must be edit.");
  if (!normaliseDoi(given)) throw new Error(`${JSON.stringify(given)} is not a DOI.`);
  // Not the normal form, which is in lower case: Dataverse's own DOIs are in capitals.
  return { url, key, doi: given.slice(given.indexOf("10.")) };
}

async function send({ url, key, doi }, body) {
  const { offline } = readEnvironment();
  const http = createHttpClient({ source: "Dataverse", settings: { url }, offline, limiter: localRateLimiter() });
  const reply = await http.request({
    method: "PUT",
    url: "api/datasets/:persistentId/editMetadata",
    query: { persistentId: `doi:${doi}`, replace: "true" },
    headers: { "x-dataverse-key": key, "content-type": "application/json" },
    body,
  });
  if (reply.status !== 200) {
    throw new Error(`Dataverse answered ${reply.status}: ${reply.text().replaceAll(key, "***").slice(0, 1000)}`);
  }
  annotate("notice", `The metadata of doi:${doi} was replaced.`);
}

try {
  const method = input("METHOD") ?? "edit";
  const dataset = datasetOf(method);
  const result = convert(method, input("BLOCKS") ?? input("DATAVERSE_URL"));
  if (process.env.GITHUB_OUTPUT) appendFileSync(process.env.GITHUB_OUTPUT, `post-result=${result}\n`);
  else console.log(result);
  if (dataset) await send(dataset, result);
} catch (error) {
  annotate("error", error.message);
  process.exitCode = 1;
}
