import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { text as wholeText } from "node:stream/consumers";
import { Document } from "yaml";
import { withInputFile } from "../../formats/read/input-file.js";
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
  // In DSpace, local.cfg overrides every other file.
  const isLocal = (path: string): number => Number(basename(path) === "local.cfg");
  const inOrder = paths.toSorted((a, b) => isLocal(a) - isLocal(b));
  const { settings, beans } = await readFiles(inOrder, notes);

  const defaults = parseConfig({});
  const fillers = new Set(fillersOf(defaults, await loadPlugins(defaults)).all.keys());
  const translation = await translate(settings, beans, notes, { checkMapping, fillers });
  const document = new Document(translation, { aliasDuplicateObjects: false });
  // What is printed must load. A fault that no single step could see is an error here, not later.
  parseConfig(document.toJS());
  if (translation.fields) document.commentBefore = HEADING;
  return { yaml: document.toString({ lineWidth: 0 }), notes: notes.list() };
}

/** Reads the files and those that they include, each once. A later file overrides an earlier one. */
async function readFiles(paths: readonly string[], notes: Notes): Promise<{ settings: DspaceSettings; beans: Beans }> {
  const settings = new DspaceSettings(notes);
  const elements: XmlElement[] = [];
  const seen = new Set<string>();

  async function read(path: string, layer: number): Promise<void> {
    const identity = existsSync(path) ? realpathSync(path) : path;
    if (seen.has(identity)) return;
    seen.add(identity);
    const text = await readText(path);
    if (text.trim() === "") notes.remark({ file: path, line: 1 }, "the file is empty");
    if (/^\s*</.test(text) || /\.xml$/i.test(path)) {
      elements.push(...parseSpringXml(text, path));
      return;
    }
    for (const property of parseProperties(text, path)) {
      settings.add(property, layer);
      if (/^include(optional)?$/.test(property.key)) await include(property, layer);
    }
  }

  async function include(property: Property, layer: number): Promise<void> {
    for (const name of notes.attempt(() => splitList(settings.expand(property.raw, property))) ?? []) {
      const path = isAbsolute(name) ? name : join(dirname(property.file), name);
      if (existsSync(path)) await read(path, layer);
      else if (property.key === "include") notes.lost(property, `the included file ${path} is not there`);
    }
  }

  for (const [layer, path] of paths.entries()) await read(path, layer);
  return { settings, beans: new Beans(elements, settings) };
}

function readText(path: string): Promise<string> {
  return withInputFile(path, async (file) => {
    const source = await inspect(file);
    if (source.isZip) throw new InputError("this is an archive; name the files in it");
    return wholeText(decodeFile(source));
  });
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
