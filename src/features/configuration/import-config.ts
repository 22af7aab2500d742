import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { Document } from "yaml";
import { closeInputFile, openInputFile } from "../../formats/read/input-file.js";
import { inspect } from "../../formats/read/source.js";
import { decodeFile } from "../../formats/read/text/decode.js";
import { ConfigError, InputError } from "../../model/errors.js";
import { checkMappings, fillersOf, loadPlugins } from "../../pipeline/plugins.js";
import { parseConfig } from "../../runtime/config/load.js";
import { Beans } from "./dspace/beans.js";
import { DspaceSettings } from "./dspace/dspace-settings.js";
import type { SourceMapping } from "./dspace/live-import.js";
import { type Note, Notes } from "./dspace/notes.js";
import { type Property, parseProperties, splitList } from "./dspace/properties.js";
import { parseSpringXml, type XmlElement } from "./dspace/spring-xml.js";
import { translate } from "./dspace/translate.js";

export interface ImportedConfig {
  readonly yaml: string;
  readonly notes: readonly Note[];
}

const HEADING = ` Made by \`cris config import\`. "match: name" takes equal names for one entity, as DSpace-CRIS does.
 Remove it to tell namesakes apart by evidence.`;

/** Reads DSpace's .cfg and Spring files, and gives a configuration that behaves as they do. */
export async function importConfig(paths: readonly string[]): Promise<ImportedConfig> {
  const notes = new Notes();
  const files = new DspaceFiles(notes);
  // In DSpace, local.cfg overrides every other file.
  const isLocal = (path: string): number => Number(basename(path) === "local.cfg");
  for (const [layer, path] of paths.toSorted((a, b) => isLocal(a) - isLocal(b)).entries())
    await files.read(path, layer);

  const defaults = parseConfig({});
  const fillers = new Set(fillersOf(defaults, await loadPlugins(defaults)).all.keys());
  const beans = new Beans(files.elements, files.settings);
  const translation = await translate(files.settings, beans, notes, { checkMapping, fillers });
  const document = new Document(translation, { aliasDuplicateObjects: false });
  // What is printed must load. A fault that no single step could see is an error here, not later.
  parseConfig(document.toJS());
  if (translation.fields) document.commentBefore = HEADING;
  return { yaml: document.toString({ lineWidth: 0 }), notes: notes.list() };
}

class DspaceFiles {
  readonly settings: DspaceSettings;
  readonly elements: XmlElement[] = [];
  readonly #notes: Notes;
  readonly #seen = new Set<string>();

  constructor(notes: Notes) {
    this.#notes = notes;
    this.settings = new DspaceSettings(notes);
  }

  /** A file is read once, however often it is named or included. */
  async read(path: string, layer: number): Promise<void> {
    const identity = existsSync(path) ? realpathSync(path) : path;
    if (this.#seen.has(identity)) return;
    this.#seen.add(identity);
    const text = await readText(path);
    if (text.trim() === "") this.#notes.remark({ file: path, line: 1 }, "the file is empty");
    if (/^\s*</.test(text) || /\.xml$/i.test(path)) {
      this.elements.push(...parseSpringXml(text, path));
      return;
    }
    for (const property of parseProperties(text, path)) {
      this.settings.add(property, layer);
      if (/^include(optional)?$/.test(property.key)) await this.#include(property, layer);
    }
  }

  async #include(property: Property, layer: number): Promise<void> {
    for (const name of this.#notes.attempt(() => splitList(this.settings.expand(property.raw, property))) ?? []) {
      const path = isAbsolute(name) ? name : join(dirname(property.file), name);
      if (existsSync(path)) await this.read(path, layer);
      else if (property.key === "include") this.#notes.lost(property, `the included file ${path} is not there`);
    }
  }
}

async function readText(path: string): Promise<string> {
  try {
    const file = await openInputFile(path);
    try {
      const source = await inspect(file);
      if (source.isZip) throw new InputError("this is an archive; name the files in it");
      let text = "";
      for await (const part of decodeFile(source)) text += part;
      return text;
    } finally {
      await closeInputFile(file);
    }
  } catch (cause) {
    throw cause instanceof InputError ? new InputError([{ at: path, message: cause.message }], { cause }) : cause;
  }
}

async function checkMapping(source: string, mapping: SourceMapping): Promise<string | undefined> {
  try {
    await checkMappings(parseConfig({ sources: { [source]: { mapping } } }), []);
    return undefined;
  } catch (error) {
    if (error instanceof ConfigError) return error.message;
    throw error;
  }
}
