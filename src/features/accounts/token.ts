import { randomBytes } from "node:crypto";
import { link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ConfigError, messageOf } from "../../model/errors.js";
import type { Environment } from "../../runtime/config/environment.js";

export interface AdministratorToken {
  readonly token: string;
  /** Where it is kept, when it was generated. */
  readonly file?: string;
}

/** CRIS_TOKEN, or else a token that is generated once and kept in the data folder. */
export async function administratorToken({ token, dataDir }: Environment): Promise<AdministratorToken> {
  if (token) return { token };
  const file = join(dataDir, "token");
  let stored: string;
  try {
    stored = (await readFile(file, "utf8").catch(() => generate(dataDir, file))).trim();
  } catch (error) {
    throw new ConfigError(`Cannot keep a token in ${file}: ${messageOf(error)}. Set CRIS_TOKEN or CRIS_DATA_DIR.`);
  }
  if (!stored) throw new ConfigError(`${file} is empty. Remove it to have a new token generated.`);
  return { token: stored, file };
}

/** Linking a finished file into place lets processes that start together agree on one token. */
async function generate(folder: string, file: string): Promise<string> {
  const draft = `${file}.${randomBytes(6).toString("hex")}`;
  await mkdir(folder, { recursive: true });
  await writeFile(draft, `${randomBytes(32).toString("base64url")}\n`, { mode: 0o600 });
  await link(draft, file).catch(() => {});
  await rm(draft);
  return readFile(file, "utf8");
}
