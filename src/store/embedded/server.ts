import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ConfigError } from "../../model/errors.js";
import { prepareCluster } from "./cluster.js";
import { connectionUrl, refusal } from "./connection.js";
import { type DataFolder, openDataFolder, restoreShortcut, unusableFolder } from "./data-folder.js";
import { withLock } from "./lock.js";
import { startPostmaster, stopPostmaster } from "./postmaster.js";
import { announce, isPresent, type Presence } from "./presence.js";
import { hasCode } from "./system-error.js";

export interface EmbeddedServer {
  /** A superuser's connection string. It holds the password, and stays valid when the server is started again. */
  readonly url: string;
  /** Stops using the server. The last member to leave stops it. */
  leave(): Promise<void>;
  /** Starts the server again if it has died; cheap when it runs. */
  ensureRunning(): Promise<void>;
}

/**
 * Becomes a member of a data folder's PostgreSQL server, first creating and starting it if need be. Each member keeps
 * a socket in members/ for as long as it uses the server. `postgresBin` is CRIS_POSTGRES_BIN.
 */
export async function joinEmbeddedServer(dataDir: string, postgresBin?: string): Promise<EmbeddedServer> {
  if (process.platform !== "linux" && process.platform !== "darwin") {
    throw new ConfigError(
      `The embedded database runs on Linux and macOS, not on ${process.platform}. ` +
        "Set DATABASE_URL to a PostgreSQL server, version 15 or later.",
    );
  }
  const folder = openDataFolder(dataDir, postgresBin);
  const { url, member } = await withLock(folder, async () => {
    const url = connectionUrl(folder, await prepareCluster(folder));
    try {
      await startPostmaster(folder, url);
      return { url, member: await announce(join(folder.shortHome, "members", randomBytes(8).toString("hex"))) };
    } catch (error) {
      await stopIfUnused(folder);
      throw error;
    }
  }).catch((error: unknown) => {
    throw hasCode(error, "EACCES", "EPERM", "EROFS", "ENOSPC") ? unusableFolder(dataDir, error) : error;
  });

  let leaving: Promise<void> | undefined;
  let checking: Promise<void> | undefined;

  async function restartIfDown(): Promise<void> {
    restoreShortcut(folder);
    if (leaving || !(await refusal(folder, url))) return;
    if (!existsSync(folder.cluster))
      throw new Error(`The embedded database in ${folder.home} was removed while in use.`);
    await withLock(folder, async () => {
      // Nobody would stop a server that is started after leaving.
      if (!leaving) await startPostmaster(folder, url);
    });
  }

  return {
    url,
    leave(): Promise<void> {
      leaving ??= leave(folder, member);
      return leaving;
    },
    ensureRunning(): Promise<void> {
      // All connections of a pool fail together, so their calls share one check.
      checking ??= restartIfDown().finally(() => {
        checking = undefined;
      });
      return checking;
    },
  };
}

async function leave(folder: DataFolder, member: Presence): Promise<void> {
  member.end();
  // A server whose folder was removed notices within a minute and stops by itself.
  if (!existsSync(folder.cluster)) return;
  restoreShortcut(folder);
  await withLock(folder, () => stopIfUnused(folder));
}

/** Also removes the sockets of killed members. Needs the lock, because a new socket looks dead until it listens. */
async function stopIfUnused(folder: DataFolder): Promise<void> {
  const members = join(folder.shortHome, "members");
  for (const name of readdirSync(members)) {
    if (!(await isPresent(join(members, name)))) rmSync(join(members, name), { force: true });
  }
  if (readdirSync(members).length === 0) await stopPostmaster(folder);
}
