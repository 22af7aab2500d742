import { resolve } from "node:path";
import { expect, test } from "vitest";
import { ConfigError } from "../../../src/model/errors.js";
import { readEnvironment } from "../../../src/runtime/config/environment.js";

test("empty variables give the defaults", () => {
  expect(readEnvironment({ CRIS_PORT: "", CRIS_TOKEN: " ", DATABASE_URL: "", CRIS_OFFLINE: "" })).toEqual({
    dataDir: resolve(".cris"),
    host: "127.0.0.1",
    port: 8080,
    offline: false,
    logLevel: "info",
  });
});

test("every variable is read", () => {
  expect(
    readEnvironment({
      CRIS_CONFIG: "site.yaml",
      CRIS_DATA_DIR: "data",
      CRIS_POSTGRES_BIN: "/opt/pg/bin",
      DATABASE_URL: "postgresql://cris@/cris?host=/run/postgresql",
      REDIS_URL: "rediss://cache.example:6380",
      CRIS_HOST: "[::1]",
      CRIS_PORT: "0",
      CRIS_TOKEN: "abc123\r",
      CRIS_OFFLINE: "1",
      CRIS_LOG_LEVEL: "DEBUG",
    }),
  ).toEqual({
    configFile: "site.yaml",
    dataDir: resolve("data"),
    postgresBin: "/opt/pg/bin",
    databaseUrl: "postgresql://cris@/cris?host=/run/postgresql",
    redisUrl: "rediss://cache.example:6380",
    host: "::1",
    port: 0,
    token: "abc123",
    offline: true,
    logLevel: "debug",
  });
});

test("every wrong variable is named, and no password is repeated", () => {
  const env = {
    DATABASE_URL: "postgres://cris:hunter2#@db.example/cris",
    REDIS_URL: "http://:hunter2@cache.example",
    CRIS_HOST: "postgres://cris:hunter2@db.example",
    CRIS_PORT: "70000",
    CRIS_TOKEN: "hunter2 hunter2",
    CRIS_OFFLINE: "maybe",
    CRIS_LOG_LEVEL: "loud",
  };
  const read = () => readEnvironment(env);
  expect(read).toThrow(ConfigError);
  for (const name of Object.keys(env)) expect(read).toThrow(`${name} must be`);
  expect(read).toThrow('not "70000"');
  expect(read).toThrow(expect.objectContaining({ message: expect.not.stringContaining("hunter2") }));
});
