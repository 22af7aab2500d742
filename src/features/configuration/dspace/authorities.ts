// Which fields make entities, and of what type.
import { entityTypeNamed } from "../../../model/entity-item.js";
import { quote } from "../../../model/untrusted.js";
import type { DspaceSettings, Setting } from "./dspace-settings.js";
import { CannotCarry, type Notes, type Place } from "./notes.js";

export interface Binding {
  readonly field: string;
  readonly entity: string;
  /** False when DSpace could link the field, but did not know what to create for it. */
  readonly creates: boolean;
  readonly at: Place;
}

/** The types of the authorities that DSpace-CRIS ships, by the name of the plugin or of its class. */
const SHIPPED: readonly (readonly [RegExp, string])[] = [
  [/^(RP\w*|ORCID|Author|Editor|Person)Authority$/i, "researcher"],
  [/^(OU|OrgUnit|RorOrgUnit)Authority$/i, "orgunit"],
  [/^(OpenAIRE)?ProjectAuthority$/i, "project"],
  [/^(Journal|ZDB|Sherpa)Authority$/i, "journal"],
];
/** Versions 5 and 6 name these types in the plural. */
const SINGULAR: Readonly<Record<string, string>> = { journals: "journal", events: "event" };

/** A key for one field, with the field written in dots as in versions 5 and 6, or in underscores as since. */
export function spellings(field: string, key: (field: string) => string): string[] {
  return [field, field.replaceAll(".", "_")].map(key);
}

/** Versions 6 and later put `cris.` before the keys of cris.cfg. */
export function withModule(...keys: string[]): string[] {
  return keys.flatMap((key) => [`cris.${key}`, key]);
}

export function readBindings(settings: DspaceSettings, notes: Notes): Binding[] {
  const classes = pluginClasses(settings);
  const fields = new Set(
    [
      ...settings.names(/^choices\.plugin\.(.+)$/),
      ...settings.names(/^(?:cris\.)?DOA?Authority\.(.+)\.new-instances$/),
    ].map((field) => (field.includes(".") ? field : field.replaceAll("_", "."))),
  );
  return [...fields].flatMap((field) => notes.attempt(() => bind(field, settings, classes)) ?? []);
}

function bind(field: string, settings: DspaceSettings, classes: ReadonlyMap<string, string>): Binding | undefined {
  const plugin = settings.text(...spellings(field, (name) => `choices.plugin.${name}`));
  const controlled = settings.switch(...spellings(field, (name) => `authority.controlled.${name}`));
  // The old documentation spells the class with a second A, and configurations have followed it.
  const keys = ["DO", "DOA"].flatMap((kind) => spellings(field, (name) => `${kind}Authority.${name}.new-instances`));
  const instances = settings.text(...withModule(...keys));
  if (controlled?.value === false) throw new CannotCarry(controlled, `${field} is not authority controlled`);
  if (instances) return { field, entity: typeNamed(instances.value), creates: true, at: instances };
  return plugin && { field, at: plugin, ...typeOf(plugin, settings, classes.get(plugin.value)) };
}

function typeOf(
  plugin: Setting<string>,
  settings: DspaceSettings,
  className = "",
): Pick<Binding, "entity" | "creates"> {
  const types = settings.list(`cris.ItemAuthority.${plugin.value}.entityType`)?.value ?? [];
  const primary = settings.text(`cris.ItemAuthority.${plugin.value}.primaryEntityType`)?.value;
  const stated = primary ?? types[0];
  if (stated) return { entity: typeNamed(stated), creates: primary !== undefined || types.length === 1 };

  const shipped = (name: string): string | undefined => SHIPPED.find(([pattern]) => pattern.test(name))?.[1];
  const entity = shipped(className) ?? shipped(plugin.value);
  // A second-level authority creates only what `new-instances` names.
  if (entity) return { entity, creates: !/^(DOA?|ZDB)Authority$/.test(className) };
  throw new CannotCarry(plugin, `${plugin.key}: nothing gives an entity type for ${quote(plugin.value)}`);
}

function typeNamed(name: string): string {
  const type = entityTypeNamed(name);
  return (Object.hasOwn(SINGULAR, type) && SINGULAR[type]) || type;
}

/** The class of each named plugin. In `a.B = One, Two, a.C = Three`, the class B has two names. */
function pluginClasses(settings: DspaceSettings): Map<string, string> {
  const classes = new Map<string, string>();
  let className = "";
  for (const entry of settings.list("plugin.named.org.dspace.content.authority.ChoiceAuthority")?.value ?? []) {
    const [name = "", type] = entry.split(/\s*=\s*/).reverse();
    className = type?.split(".").at(-1) ?? className;
    classes.set(name, className);
  }
  return classes;
}
