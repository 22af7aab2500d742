import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";
import { DEFAULT_FIELDS } from "../../../runtime/config/defaults.js";
import { parseConfig } from "../../../runtime/config/load.js";
import { type Binding, readBindings } from "./authorities.js";
import type { Beans } from "./beans.js";
import { fieldRules, globalCreation } from "./creation.js";
import type { DspaceSettings } from "./dspace-settings.js";
import { importEvents } from "./events.js";
import { importItemFiller } from "./fillers.js";
import { importLiveMappings, type MappingCheck } from "./live-import.js";
import type { Notes } from "./notes.js";

/** What only the layers above the configuration know. */
export interface Abilities {
  readonly checkMapping: MappingCheck;
  /** The schemes for which a filler is built in. */
  readonly fillers: ReadonlySet<string>;
}

/** Beans that only name something, and say nothing until another uses them. */
const INERT = /^(MetadataFieldConfig|constant|description|annotation-config)$/;

/** DSpace's settings and beans as the keys of our file. What is undefined keeps our default. */
export async function translate(
  settings: DspaceSettings,
  beans: Beans,
  notes: Notes,
  abilities: Abilities,
): Promise<Record<string, unknown>> {
  const bindings = readBindings(settings, notes).filter((binding) => isAccepted(binding, notes));
  const table = new Map<string, object>(bindings.length > 0 ? bindings.map(asField) : Object.entries(DEFAULT_FIELDS));
  const scope = { controlled: new Set(table.keys()), builtIn: abilities.fillers, notes };
  const filler = notes.attempt(() => importItemFiller(beans, scope));
  const fields = Object.fromEntries(
    [...table].map(([field, base]) => {
      const linksOnly = bindings.some((binding) => binding.field === field && !binding.creates);
      const rules = stated({ ...fieldRules(field, settings, notes), ...(linksOnly && { create: false }) });
      // The filler's beans say all that is copied, so the default table's mapping gives way to them.
      return [
        field,
        stated({ ...base, ...rules, ...(filler && { mapping: undefined }), ...filler?.byField.get(field) }),
      ];
    }),
  );
  const sources = await importLiveMappings(beans, notes, abilities.checkMapping);
  const translation = {
    events: importEvents(settings, notes),
    create: globalCreation(settings, notes),
    allowsUpdateByDefault: filler?.allowsUpdateByDefault,
    fields: isDeepStrictEqual(fields, DEFAULT_FIELDS) ? undefined : fields,
    sources: Object.keys(sources).length > 0 ? sources : undefined,
  };
  settings.noteUnread();
  for (const { at, id, className } of beans.unread()) {
    if (INERT.test(className || at.name)) continue;
    const what = [`<${at.name}>`, id && quote(id), className && `(${className})`].filter(Boolean).join(" ");
    notes.lost(at, `${what} is part of nothing that was carried over`);
  }
  return stated(translation);
}

/** DSpace-CRIS takes equal text for one entity, and so does `match: name`. */
function asField({ field, entity }: Binding): [string, object] {
  return [field, { entity, match: "name" }];
}

function isAccepted({ field, entity, at }: Binding, notes: Notes): boolean {
  try {
    parseConfig({ fields: { [field]: { entity } } });
    return true;
  } catch (error) {
    notes.lost(at, messageOf(error));
    return false;
  }
}

function stated(entries: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined));
}
