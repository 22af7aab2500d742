import { isIP } from "node:net";
import { resolve } from "node:path";
import { ConfigError } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import { readSwitch } from "./switches.js";

/** The settings that come from environment variables: servers, paths, the port and the token. */
export interface Environment {
  configFile?: string;
  /** An absolute path. */
  dataDir: string;
  /** The bin folder of the PostgreSQL to embed, or `npm` for the copy in the optional package. */
  postgresBin?: string;
  databaseUrl?: string;
  redisUrl?: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Where clients reach the API, without a closing slash. */
  publicUrl?: string;
  token?: string;
  offline: boolean;
  logLevel: string;
}

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

/** An empty variable counts as unset. Throws a ConfigError that names every wrong one, and never a secret. */
export function readEnvironment(env: NodeJS.ProcessEnv = process.env): Environment {
  const faults: string[] = [];
  const text = (name: string): string | undefined => env[name]?.trim() || undefined;

  function read<T>(name: string, parse: (text: string) => T | undefined, wanted: string): T | undefined {
    const given = text(name);
    const value = given === undefined ? undefined : parse(given);
    if (given !== undefined && value === undefined) {
      // Never repeat a value that may hold a password, even a connection string put in the wrong variable.
      const secret = /URL|TOKEN/.test(name) || /[@=]/.test(given);
      faults.push(`${name} must be ${wanted}${secret ? "" : `, not ${quote(given)}`}`);
    }
    return value;
  }

  const encoded = "with any special character in the password percent-encoded";
  const environment: Environment = {
    configFile: text("CRIS_CONFIG"),
    dataDir: resolve(text("CRIS_DATA_DIR") ?? ".cris"),
    postgresBin: text("CRIS_POSTGRES_BIN"),
    databaseUrl: read(
      "DATABASE_URL",
      (url) => serverUrl(url, /^postgres(ql)?:\/\//i),
      `a URL such as postgres://user:password@host:5432/database, ${encoded}`,
    ),
    redisUrl: read(
      "REDIS_URL",
      (url) => serverUrl(url, /^rediss?:\/\//i),
      `a URL such as redis://host:6379 or rediss://host:6380, ${encoded}`,
    ),
    host: read("CRIS_HOST", hostName, "a host name or an IP address, without a scheme or port") ?? "127.0.0.1",
    port: read("CRIS_PORT", portNumber, "a port number from 0 to 65535") ?? 8080,
    publicUrl: read("CRIS_PUBLIC_URL", publicUrl, "an address such as https://example.org/cris, without a query"),
    token: read("CRIS_TOKEN", bearerToken, "printable ASCII without spaces, to fit an Authorization header"),
    offline: read("CRIS_OFFLINE", readSwitch, "1 or 0") ?? false,
    logLevel: read("CRIS_LOG_LEVEL", logLevel, `one of ${LOG_LEVELS.join(", ")}`) ?? "info",
  };
  if (faults.length > 0) throw new ConfigError(faults.join("\n"));
  return environment;
}

function serverUrl(text: string, scheme: RegExp): string | undefined {
  // With a Unix socket there is a user and no host, which PostgreSQL allows and the URL standard does not.
  return scheme.test(text) && URL.canParse(text.replace("@/", "@socket/")) ? text : undefined;
}

function publicUrl(text: string): string | undefined {
  return /^https?:\/\/[^?#@]+$/i.test(text) && URL.canParse(text) ? new URL(text).href.replace(/\/+$/, "") : undefined;
}

function hostName(text: string): string | undefined {
  const host = text.replace(/^\[(.*)\]$/, "$1");
  return isIP(host) || /^[\w.-]+$/.test(host) ? host : undefined;
}

function portNumber(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= 65535 ? Number(text) : undefined;
}

function bearerToken(text: string): string | undefined {
  return /^[!-~]+$/.test(text) ? text : undefined;
}

function logLevel(text: string): string | undefined {
  return LOG_LEVELS.find((level) => level === text.toLowerCase());
}
