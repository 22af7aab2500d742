import type { Command } from "commander";
import { ConfigError } from "../../model/errors.js";
import { ALL_SOURCES, LARGEST_PAGE, type SourceInfo } from "../../model/lookup.js";
import { counted } from "../../model/text.js";
import { notBlank, wholeNumber } from "../common/commands/arguments.js";
import { warn, writeJsonLines, writeLines } from "../common/commands/output.js";
import { openImports, requireSource } from "./open-sources.js";

interface LookupOptions {
  readonly id?: string;
  readonly page?: number;
  readonly size?: number;
  readonly type?: string;
  readonly list?: boolean;
}

export function addLookupCommand(program: Command): void {
  program
    .command("lookup")
    .description("print import records from an online source, as JSON Lines")
    .argument("[source]", "a source's id, or * for all of one entity type")
    .argument("[query...]", "words to search for")
    .option("--id <id>", "get the record with this id", notBlank)
    .option("--page <number>", "which page of hits, from 0 (default: 0)", wholeNumber(0, 1_000_000))
    .option("--size <number>", "hits on a page (default: 20)", wholeNumber(1, LARGEST_PAGE))
    .option("--type <type>", "the entity type of the sources that * stands for (default: publication)")
    .option("--list", "list the sources")
    .action(lookup);
}

async function lookup(source: string | undefined, words: string[], options: LookupOptions): Promise<void> {
  const { id, page, size, type: entityType } = options;
  const query = words.join(" ").trim();
  if (options.list) return writeLines((await (await openImports()).sources()).map(sourceLine));
  if (!source || !query === !id) throw new ConfigError("Name a source, and give either a query or --id.");
  const imports = await openImports();
  if (source !== ALL_SOURCES) {
    await requireSource(imports, source);
    if (id) return writeJsonLines([await imports.get(source, id)]);
  }
  const wanted = id ? { id } : { query };
  const { results, total, failures } = await imports.search(source, wanted, { page, size, entityType });
  await writeJsonLines(results);
  for (const { message } of failures) warn(message);
  if (failures.length > 0) process.exitCode = 1;
  if (results.length < total || total === 0) warn(`${results.length} of ${counted(total, "hit")}.`);
}

function sourceLine({ id, name, entityType, by, lacksKey }: SourceInfo): string {
  const ways = Object.entries(by).flatMap(([way, can]) => (can ? way : []));
  return `${id.padEnd(22)} ${entityType.padEnd(12)} ${ways.join(", ").padEnd(20)} ${name}${lacksKey ? " (needs apiKey)" : ""}`;
}
