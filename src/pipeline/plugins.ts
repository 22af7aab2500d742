import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { sourceFiller } from "../../fillers/from-source/filler.js";
import { builtInPlugin, defaultSources, sourceDefaults } from "../../fillers/index.js";
import { ConfigError, messageOf } from "../model/errors.js";
import { isRecord } from "../model/untrusted.js";
import type { ImportAuthorityFiller } from "../plugin/filler.js";
import type { Plugin } from "../plugin/plugin.js";
import type { SourceSettings } from "../plugin/source-context.js";
import { Fillers } from "../resolve/mentions/fillers.js";
import type { Config, FillerConfig } from "../runtime/config/config.js";

export function sourceSettings(config: Config, source: string): SourceSettings {
  const given = Object.entries(config.sources[source] ?? {}).filter(([, value]) => value !== undefined);
  return { ...sourceDefaults[source], ...Object.fromEntries(given) };
}

/** The built-in fillers, then the configuration's plugins, then a program's own. */
export async function loadPlugins(config: Config, own: readonly Plugin[] = []): Promise<Plugin[]> {
  const configured = await Promise.all(config.plugins.map((name) => loadPlugin(name, config.folder)));
  return [builtInPlugin, ...configured, ...own];
}

/**
 * Checks the user's and the plugins' mappings, and the sources that fillers and enrichment name. The mapping engine is
 * not loaded when there are none.
 */
export async function checkMappings(config: Config, plugins: readonly Plugin[]): Promise<void> {
  const { mode, sources: enriching } = config.enrichment;
  const named = [
    ...configuredSources(config).map(({ prefix, source }) => ({ at: `fillers.${prefix}.source`, source })),
    ...(mode === "off" ? [] : Object.entries(enriching)).flatMap(([scheme, sources]) =>
      sources.map((source) => ({ at: `enrichment.sources.${scheme}`, source })),
    ),
  ];
  const hasMappings =
    plugins.some(({ sources }) => sources) || Object.values(config.sources).some(({ mapping }) => mapping);
  if (!hasMappings && named.length === 0) return;
  const { ImportService } = await import("../sources/import-service.js");
  const imports = new ImportService({ config, plugins, offline: true });
  await imports.check();
  for (const { at, source } of named) {
    const { by } = await imports.source(source).catch((cause: unknown) => {
      throw new ConfigError(`${at}: ${messageOf(cause)}`, { cause });
    });
    if (!by.id) throw new ConfigError(`${at}: ${source} cannot be asked by id`);
  }
}

/** The plugins' fillers, except those that the configuration's `fillers` replace or switch off. */
export function fillersOf(config: Config, plugins: readonly Plugin[]): Fillers {
  const configured = configuredSources(config).map(({ prefix, source, mapping }) =>
    sourceFiller(prefix, source, mapping),
  );
  const switchedOff = [...new Fillers(plugins).all]
    .filter(([prefix]) => config.fillers[prefix] === false)
    .map(([source, filler]): ImportAuthorityFiller => ({ source, fromItem: filler.fromItem?.bind(filler) }));
  const fillers = new Fillers([...plugins, { fillers: [...configured, ...switchedOff] }]);
  for (const [source, filler] of fillers.all) filler.check?.(sourceSettings(config, source));
  return fillers;
}

function configuredSources({ fillers }: Config): (FillerConfig & { prefix: string; source: string })[] {
  return Object.entries(fillers).flatMap(([prefix, filler]) =>
    filler ? { ...filler, prefix, source: filler.source ?? defaultSources.get(prefix) ?? prefix } : [],
  );
}

async function loadPlugin(name: string, folder: string): Promise<Plugin> {
  let plugin: unknown;
  try {
    plugin = ((await import(locate(name, folder))) as { default?: unknown }).default;
  } catch (error) {
    throw new ConfigError(`The plugin ${name} cannot be loaded: ${messageOf(error)}`, { cause: error });
  }
  const fault = faultOf(plugin);
  if (fault) throw new ConfigError(`The plugin ${name} ${fault}.`);
  return plugin as Plugin;
}

/** A package is looked for beside the configuration file, and then beside this one. */
function locate(name: string, folder: string): string {
  if (isAbsolute(name)) return pathToFileURL(name).href;
  try {
    return pathToFileURL(createRequire(join(folder, "cris.config.yaml")).resolve(name)).href;
  } catch {
    return name;
  }
}

function faultOf(plugin: unknown): string | undefined {
  const { fillers, metricFillers, sources, contributors, transforms } = (plugin ?? {}) as Plugin;
  const lists = [fillers, metricFillers, sources].filter((list) => list !== undefined);
  const tables = [contributors, transforms].filter((table) => table !== undefined);
  if (lists.length + tables.length === 0 || !lists.every(Array.isArray)) {
    return "must export by default an object with a list of fillers, metricFillers or sources, or with contributors or transforms";
  }
  if (!tables.every((table) => isRecord(table) && Object.values(table).every((one) => typeof one === "function"))) {
    return "must give its contributors and transforms as functions by name";
  }
  if (sources?.some((source) => typeof source?.id !== "string" || !source.mapping)) {
    return "has a source that lacks an id or a mapping";
  }
  if (fillers?.some((filler) => typeof filler?.source !== "string" || !(filler.fromItem || filler.fromSource))) {
    return "has a filler that lacks a source, or has neither fromItem nor fromSource";
  }
  return metricFillers?.some((filler) => typeof filler?.metrics !== "function")
    ? "has a metric filler without a metrics function"
    : undefined;
}
