// The beans of the item-metadata filler, in the words of versions 5 and 6 and of version 7.
import { PRIVATE_FIELDS, PROPERTY_NAMES } from "../../../model/entity-item.js";
import { schemeOf } from "../../../model/identifiers.js";
import type { MetricMapping, PropertyMapping } from "../../../model/policy.js";
import { quote } from "../../../model/untrusted.js";
import { readSwitch } from "../../../runtime/config/switches.js";
import type { Bean, Beans } from "./beans.js";
import { CannotCarry, type Notes } from "./notes.js";

/** What is copied to the entities of one field. */
export interface Filling {
  updateEnabled?: boolean | undefined;
  mapping?: Record<string, Partial<PropertyMapping>> | undefined;
  metrics?: Record<string, Partial<MetricMapping>> | undefined;
}

export interface ItemFiller {
  readonly allowsUpdateByDefault: boolean;
  readonly byField: ReadonlyMap<string, Filling>;
}

export interface FillerScope {
  readonly controlled: ReadonlySet<string>;
  /** The schemes for which a filler is built in. */
  readonly builtIn: ReadonlySet<string>;
  readonly notes: Notes;
}

const ITEM_FILLER = "ItemMetadataImportFiller";
const INTERNAL = /INTERNAL/;
const DETAILS = ["shortName", "targetMetadata", "useAll", "appendMode", "visibility", "constantValue"];

export function importItemFiller(beans: Beans, scope: FillerScope): ItemFiller | undefined {
  const filler = findItemFiller(beans, scope);
  if (!filler) return undefined;
  filler.checkParents();
  const byField = new Map<string, Filling>();
  for (const { key, at, value } of filler.get("configurations")?.entries() ?? []) {
    scope.notes.attempt(() => {
      const configuration = value();
      const field = [key, key.replaceAll("_", ".")].find((name) => scope.controlled.has(name));
      if (!field) throw new CannotCarry(at, `the filler's entry for ${quote(key)}: that field is not controlled`);
      byField.set(field, fillingOf(configuration, scope));
    });
  }
  const allowsUpdateByDefault = scope.notes.attempt(() => switchOf(filler, "allowsUpdateByDefault")) ?? false;
  return { allowsUpdateByDefault, byField };
}

/** Finds the filler for values without an authority key: the one in the table of fillers, or else the one defined. */
function findItemFiller(beans: Beans, { builtIn, notes }: FillerScope): Bean | undefined {
  const table = beans
    .all()
    .find(({ className }) => /^(AuthoritiesFillerConfig|AuthorityImportFillerHolder)$/.test(className));
  if (!table) {
    const fillers = beans.all().filter(({ className }) => className === ITEM_FILLER);
    const filler = fillers.find(({ at }) => at.attributes.abstract !== "true") ?? fillers[0];
    return filler && beans.take(filler);
  }
  let found: Bean | undefined;
  for (const { key, at, value } of beans.take(table).get("fillers")?.entries() ?? []) {
    notes.attempt(() => {
      const filler = value();
      const isInternal = INTERNAL.test(key) || (key === "default" && !found);
      if (isInternal && filler.className === ITEM_FILLER) found = filler;
      else if (builtIn.has(schemeOf(key))) notes.remark(at, `the filler for ${key} gives way to the built-in one`);
      else throw new CannotCarry(at, `the filler ${filler.className} for ${quote(key)}; a plugin can take its place`);
    });
  }
  return found;
}

function fillingOf(configuration: Bean, scope: FillerScope): Filling {
  configuration.checkParents();
  const mapping = new Map<string, Partial<PropertyMapping>>();
  const metrics = new Map<string, Partial<MetricMapping>>();
  for (const { key, value } of configuration.get("mapping")?.entries() ?? []) {
    scope.notes.attempt(() => {
      const details = value();
      details.checkParents();
      if (details.className.startsWith("Metrics")) metrics.set(...metricOf(key, details));
      else mapping.set(key, propertyOf(key, details, scope));
    });
  }
  return {
    updateEnabled: scope.notes.attempt(() => switchOf(configuration, "updateEnabled")),
    mapping: mapping.size > 0 ? Object.fromEntries(mapping) : undefined,
    metrics: metrics.size > 0 ? Object.fromEntries(metrics) : undefined,
  };
}

function propertyOf(from: string, details: Bean, { controlled, notes }: FillerScope): Partial<PropertyMapping> {
  const target = textOf(details, "targetMetadata");
  // DSpace made entities from a target field that is itself controlled. Keeping the field's name makes us do so too.
  // That is not needed when the field that is copied from is controlled as well.
  const keepsName =
    !target || !Object.hasOwn(PROPERTY_NAMES, target) || (controlled.has(target) && !controlled.has(from));
  const shortName = textOf(details, "shortName") ?? (keepsName ? target : PROPERTY_NAMES[target]);
  if (!shortName) throw new CannotCarry(details.at, `the mapping of ${quote(from)} names no destination`);
  for (const name of details.propertyNames.filter((one) => !DETAILS.includes(one)))
    notes.lost(details.get(name)?.at ?? details.at, `${name} in the mapping of ${quote(from)}; it is copied as text`);
  // Any level but 1 is some kind of restriction.
  const isPrivate = (textOf(details, "visibility") ?? "1") !== "1" || PRIVATE_FIELDS.has(target ?? "");
  return {
    shortName,
    constantValue: textOf(details, "constantValue"),
    useAll: switchOf(details, "useAll"),
    appendMode: switchOf(details, "appendMode"),
    visibility: isPrivate ? 0 : undefined,
  };
}

function metricOf(from: string, details: Bean): [string, Partial<MetricMapping>] {
  const summed = details.className.includes("Sum") ? details.require("mdFields").items() : [];
  if (summed.length > 1) throw new CannotCarry(details.at, `the metric of ${quote(from)}, a sum over several fields`);
  const metric = {
    type: from.replace(/^.*\./, ""),
    compute: details.className.includes("Count") ? "count" : "value",
    rangeByYear: textOf(details, "rangeByYear"),
    startDate: textOf(details, "startDate"),
    endDate: textOf(details, "endDate"),
  } as const;
  return [summed[0]?.text().trim() ?? from, metric];
}

function textOf(bean: Bean, property: string): string | undefined {
  return bean.get(property)?.text().trim() || undefined;
}

function switchOf(bean: Bean, property: string): boolean | undefined {
  const text = textOf(bean, property);
  const value = readSwitch(text);
  if (text !== undefined && value === undefined)
    throw new CannotCarry(bean.require(property).at, `${property} must be true or false, not ${quote(text)}`);
  return value;
}
