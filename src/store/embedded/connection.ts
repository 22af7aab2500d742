import { join } from "node:path";
import pg from "pg";
import { ConfigError } from "../../model/errors.js";
import type { DataFolder } from "./data-folder.js";
import { PORT, SUPERUSER } from "./settings.js";
import { hasCode } from "./system-error.js";

const TOO_MANY_CONNECTIONS = "53300";
const INVALID_PASSWORD = "28P01";

export const SOCKET_NAME = `.s.PGSQL.${PORT}`;

/** Spells out the port and sslmode, which `pg` would otherwise take from variables meant for other servers. */
export function connectionUrl(folder: DataFolder, password: string): string {
  const host = encodeURIComponent(join(folder.shortHome, "cluster"));
  return `postgresql://${SUPERUSER}:${encodeURIComponent(password)}@${host}:${PORT}/postgres?sslmode=disable`;
}

/** Tries a connection. Returns why the server does not take it, or undefined when the server is up. */
export async function refusal(folder: DataFolder, url: string): Promise<unknown> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A server that dies just after answering must not crash this process with an unhandled error.
  client.on("error", () => {});
  try {
    await client.connect();
    return undefined;
  } catch (error) {
    if (hasCode(error, INVALID_PASSWORD)) {
      throw new ConfigError(
        `The embedded database refuses the password in ${folder.passwordFile}. Restore that file from a copy.`,
        { cause: error },
      );
    }
    return hasCode(error, TOO_MANY_CONNECTIONS) ? undefined : error;
  } finally {
    await client.end();
  }
}
