import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { ConfigError, messageOf } from "../../model/errors.js";
import { hasCode } from "./system-error.js";

/**
 * A listening Unix socket that says "this process is alive". The kernel closes it however the process ends, so unlike
 * a process id or a heartbeat it is never mistaken after kill -9, a reboot or a long pause.
 */
export interface Presence {
  end(): void;
}

export async function announce(path: string): Promise<Presence> {
  const watchers = new Set<Socket>();
  const server = createServer((watcher) => {
    watchers.add(watcher);
    watcher.on("error", () => watcher.destroy()).on("close", () => watchers.delete(watcher));
    watcher.unref().resume();
  }).unref();
  try {
    // Writable by all, so that the data folder's owner can connect to root's socket. Other users cannot reach it.
    await once(server.listen({ path, exclusive: true, writableAll: true }), "listening");
  } catch (error) {
    throw new ConfigError(
      `The embedded database cannot make a Unix socket in its data folder (${messageOf(error)}). ` +
        "Set CRIS_DATA_DIR to a folder on a local disk, or set DATABASE_URL.",
      { cause: error },
    );
  }
  return {
    end(): void {
      server.close();
      for (const watcher of watchers) watcher.destroy();
    },
  };
}

export async function isPresent(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    // Another failure, such as a full backlog, does not show that the process has ended.
    return !hasCode(error, "ECONNREFUSED", "ENOENT", "ENOTSOCK");
  } finally {
    socket.destroy();
  }
}

/** Waits until the presence at this path ends, or the time is up. */
export function watch(path: string, timeoutMs: number): Promise<void> {
  return new Promise((resolve) => {
    const socket = connect(path);
    const close = (): void => void socket.destroy();
    socket.setTimeout(timeoutMs, close).on("error", close).resume();
    socket.on("close", () => resolve());
  });
}
