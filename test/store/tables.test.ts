// Checks Kysely's table types against the migrated schema. Types do not exist at run time, so each fact in PostgreSQL's
// catalogue becomes one line of TypeScript, which compiles only if the types agree with it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { groupBy } from "../../src/model/collections.js";
import { packagePath } from "../../src/package-root.js";
import { testDatabase } from "../support/database.js";
import { testFolder } from "../support/folder.js";
import { query } from "../support/postgres.js";

test("the table types describe the migrated schema", async () => {
  expect(await disagreements(await testDatabase())).toEqual([]);
});

test("each way in which the schema can differ from the types is found", async () => {
  const url = await testDatabase();
  await query(
    url,
    `create table cris.newcomer (id integer);
    drop table cris.session;
    alter table cris.upload add note text, drop name, alter id drop default, alter expires_at set default now();
    alter table cris.counter alter value type text;
    alter table cris.rate_limit alter free_at drop not null;
    alter table cris.source_health alter cause set not null`,
  );

  expect(await disagreements(url)).toEqual([
    expect.stringMatching(/^there is no such table: .*"cris.session"/),
    "cris.counter.value must be read as string",
    "cris.newcomer has no type",
    "cris.rate_limit.free_at can be null",
    "cris.source_health.cause cannot be null",
    expect.stringMatching(/^cris.upload has no such column: .*"name"/),
    "cris.upload.id has no default, so an insert must give it",
    "cris.upload.expires_at has a default, so it must be Generated",
    "cris.upload.note has no type",
  ]);
});

interface Column {
  readonly table: string;
  readonly name: string;
  readonly type: string;
  readonly nullable: boolean;
  readonly hasDefault: boolean;
}

interface Check {
  /** A type that is `never` when all is well. */
  readonly wrong: string;
  readonly message: string;
  /** The table or column that it is about. Only the first failure of each is reported. */
  readonly subject: string;
}

/** What the driver gives for each of PostgreSQL's types, with the parsers that store/database.ts sets. */
const READ_AS: Readonly<Record<string, string>> = {
  bool: "boolean",
  _int4: "number[]",
  bytea: "Buffer",
  float4: "number",
  float8: "number",
  int4: "number",
  int8: "number",
  json: "string",
  jsonb: "unknown",
  text: "string",
  timestamptz: "Date",
  uuid: "string",
  _int8: "readonly (string | null)[]",
  _text: "readonly (string | null)[]",
  _uuid: "readonly (string | null)[]",
};

const PRELUDE = `
import type { Insertable, Selectable } from ${JSON.stringify(packagePath("node_modules/kysely/dist/esm/index.js"))};
import type { Tables } from ${JSON.stringify(packagePath("src/store/tables.js"))};
type None<Wrong extends never> = Wrong;
type Unless<Holds> = [Holds] extends [true] ? never : true;
type If<Holds> = [Holds] extends [false] ? never : true;
type Fits<Type, Wanted> = [Type] extends [Wanted] ? true : false;
type At<Type, Key> = Key extends keyof Type ? Type[Key] : never;
type Read<Table, Name> = At<Selectable<At<Tables, Table>>, Name>;
type IsUntyped<Type> = 0 extends 1 & Type ? true : Fits<Type, never>;
type IsOptional<Row, Name> = Fits<{}, Pick<Row, Name & keyof Row>>;
type MayOmit<Table, Name> = IsOptional<Insertable<At<Tables, Table>>, Name>;`.split("\n");

async function disagreements(url: string): Promise<string[]> {
  const columns: Column[] = await query(
    url,
    `select 'cris.' || table_name as table, column_name as name, udt_name as type, is_nullable = 'YES' as nullable,
      column_default is not null or is_identity = 'YES' or is_generated = 'ALWAYS' as "hasDefault"
    from information_schema.columns where table_schema = 'cris' order by table_name, ordinal_position`,
  );
  const tables = groupBy(columns, ({ table }) => table);
  const failures = compile([
    { subject: "", wrong: `Exclude<keyof Tables, ${union([...tables.keys()])}>`, message: "there is no such table: " },
    ...[...tables].flatMap(([table, own]) => [...tableChecks(table, own), ...own.flatMap(columnChecks)]),
  ]);
  const untyped = failures.filter(({ subject, message }) => tables.has(subject) && message.endsWith("has no type"));
  return [...groupBy(failures, ({ subject }) => subject)]
    .filter(([subject]) => !untyped.some((table) => subject.startsWith(`${table.subject}.`)))
    .map(([, [first]]) => first?.message ?? "");
}

function tableChecks(table: string, columns: readonly Column[]): Check[] {
  const extra = `Exclude<keyof At<Tables, "${table}">, ${union(columns.map(({ name }) => name))}>`;
  return [
    { subject: table, wrong: `Exclude<"${table}", keyof Tables>`, message: `${table} has no type` },
    { subject: table, wrong: extra, message: `${table} has no such column: ` },
  ];
}

function columnChecks({ table, name, type, nullable, hasDefault }: Column): Check[] {
  const readAs = READ_AS[type];
  if (!readAs) throw new Error(`${table}.${name} is of the type ${type}. Add that to READ_AS.`);
  const [read, mayOmit] = [`Read<"${table}", "${name}">`, `MayOmit<"${table}", "${name}">`];
  const checks = [
    [`If<IsUntyped<${read}>>`, "has no type"],
    [`Unless<Fits<${read}, ${readAs} | null>>`, `must be read as ${readAs}`],
  ];
  if (nullable) checks.push([`Unless<Fits<null, ${read}>>`, "can be null"]);
  // A column that holds any JSON value is `unknown`, which includes null.
  else checks.push([`Fits<unknown, ${read}> extends true ? never : If<Fits<null, ${read}>>`, "cannot be null"]);
  if (hasDefault) checks.push([`Unless<${mayOmit}>`, "has a default, so it must be Generated"]);
  // `Jsonb` lets an insert omit the column, with or without a default.
  else if (!nullable && type !== "jsonb") checks.push([`If<${mayOmit}>`, "has no default, so an insert must give it"]);
  const subject = `${table}.${name}`;
  return checks.map(([wrong = "", message]) => ({ subject, wrong, message: `${subject} ${message}` }));
}

/** Gives the checks that fail. A message that ends in a colon is completed by the compiler's, which has the names. */
function compile(checks: readonly Check[]): Check[] {
  const folder = testFolder();
  const lines = checks.map(({ wrong }, at) => `type Check${at} = None<${wrong}>;`);
  writeFileSync(join(folder, "checks.mts"), [...PRELUDE, ...lines].join("\n"));
  const project = {
    extends: packagePath("tsconfig.json"),
    compilerOptions: { noEmit: true, rootDir: "/", typeRoots: [packagePath("node_modules/@types")] },
    include: ["checks.mts", ...filesThatDeclareTables()],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  const compiler = [packagePath("node_modules/typescript/bin/tsc"), "--pretty", "false"];
  const { status, stdout, stderr } = spawnSync(process.execPath, compiler, { cwd: folder, encoding: "utf8" });
  const errors = stdout.split("\n").filter((line) => /^\S/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler failed: ${stderr}`);
  return errors.map((error) => {
    const [, line, detail] = /^checks\.mts\((\d+),\d+\): error TS2344: (.*)/.exec(error) ?? [];
    const check = checks[Number(line) - PRELUDE.length - 1];
    if (!check) throw new Error(`The checks do not compile: ${error}`);
    return check.message.endsWith(": ") ? { ...check, message: check.message + detail } : check;
  });
}

function filesThatDeclareTables(): string[] {
  return readdirSync(packagePath("src"), { recursive: true, encoding: "utf8" })
    .map((name) => packagePath("src", name))
    .filter((file) => file.endsWith(".ts") && /interface Tables\b/.test(readFileSync(file, "utf8")));
}

function union(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(" | ");
}
