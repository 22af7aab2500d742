import { InputError } from "../../../model/errors.js";
import { isRecord, quote } from "../../../model/untrusted.js";
import { parseYaml } from "../../../runtime/config/yaml-file.js";
import { Entry } from "../../../sources/mapping/entry.js";
import type { Blocks } from "../blocks/block.js";
import type { NamedBytes } from "../folder.js";
import { formatOf, type InputFormat, type InputReader, type Namespaces, USUAL_MEDIA_TYPES } from "../input/format.js";
import { createReader } from "../input/readers.js";
import { compileEntries } from "./entries.js";
import { type Finding, Findings } from "./findings.js";
import { compileRules, type Rule } from "./rules.js";
import type { Checks, Translation } from "./translation.js";

/** A mapping file in metadata2dataverse's format. Only its top-level settings have been checked, not its entries. */
export interface MappingFile extends NamedBytes {
  /** Undefined when the file does not say, or cannot be read. */
  readonly scheme: string | undefined;
  /** As the file spells it. */
  readonly mediaType: string | undefined;
  readonly description: string;
  /** Undefined when the file cannot be parsed, or is not for Dataverse. */
  readonly root: Entry | undefined;
  readonly findings: readonly Finding[];
}

/** A mapping that has been checked against the blocks. Entries with an error are left out. */
export interface Mapping {
  readonly blocks: Blocks;
  readonly format: InputFormat | undefined;
  /** Undefined for a format that we cannot read. */
  readonly reader: InputReader | undefined;
  readonly translations: readonly Translation[];
  readonly rules: readonly Rule[];
  readonly findings: readonly Finding[];
}

const SCHEME = /^[^\p{C}/\\?#]{1,200}$/u;

export function readMappingFile(file: NamedBytes): MappingFile {
  const findings = new Findings();
  const root = findings.attempt(() => {
    const { content, lineOf } = parseYaml(file.bytes, file.name);
    const entry = new Entry(content, [], (path) => `${file.name}:${lineOf(path)}: `);
    entry.members();
    return entry;
  });
  const head = (read: (root: Entry) => string): string | undefined => root && findings.attempt(() => read(root));
  const scheme = head((top) => nameOf(top.member("scheme"), SCHEME, "must be short, and fit into an address"));
  const mediaType = head((top) => nameOf(formatEntry(top), /^\P{C}{1,200}$/u, "must be a media type"));
  const description = head((top) => top.member("description").text()) ?? "";
  const target = head((top) => {
    const system = top.member("targetSystem");
    const name = system.value == null ? "dataverse" : system.text();
    return name.toLowerCase() === "dataverse" ? name : system.fail(`only Dataverse is written, not ${quote(name)}`);
  });
  return { ...file, scheme, mediaType, description, root: target ? root : undefined, findings: findings.all };
}

/** The consistency check, which also compiles what passes it. */
export async function compileMapping(file: MappingFile, blocks: Blocks): Promise<Mapping> {
  const { root, mediaType } = file;
  const format = formatOf(mediaType ?? "");
  if (!root) return { blocks, format, reader: undefined, translations: [], rules: [], findings: file.findings };

  const findings = new Findings();
  if (mediaType && !format)
    findings.warn(formatEntry(root), `nothing in this format can be read; use ${USUAL_MEDIA_TYPES}`);
  const reader = format && (await createReader(format, namespacesOf(root.member("namespaces"), findings)));
  const checks: Checks = {
    blocks,
    findings,
    source(key, where) {
      try {
        reader?.add(key);
        return key;
      } catch (error) {
        if (error instanceof InputError) where.fail(error.message);
        throw error;
      }
    },
  };
  const translations = compileEntries(root.member("mapping"), checks);
  const rules = compileRules(root.member("rules"), checks);
  return { blocks, format, reader, translations, rules, findings: [...file.findings, ...findings.all] };
}

/** The later release of metadata2dataverse renamed `format`. */
function formatEntry(root: Entry): Entry {
  return root.member(root.member("formatSetting").value == null ? "format" : "formatSetting");
}

function nameOf(entry: Entry, pattern: RegExp, fault: string): string {
  return pattern.test(entry.text()) ? entry.text() : entry.fail(fault);
}

function namespacesOf(entry: Entry, findings: Findings): Namespaces {
  if (entry.value == null) return {};
  const declared = (item: Entry): [string, string] => {
    const [, prefix, uri] = /^([^\s=]+)\s*=\s*(\S+)$/.exec(item.text()) ?? [];
    return prefix && uri ? [prefix, uri] : item.fail("must be written prefix=URI");
  };
  const pairs = isRecord(entry.value)
    ? [...entry.members()].map(([prefix, uri]) => findings.attempt((): [string, string] => [prefix, uri.text()]))
    : entry.items().map((item) => findings.attempt(() => declared(item)));
  return Object.fromEntries(pairs.filter((pair) => pair !== undefined));
}
