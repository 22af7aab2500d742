import { type Authority, parseAuthority } from "../../model/authority.js";
import type { Metric } from "../../model/entity.js";
import type { Item } from "../../model/item.js";
import { identifierKey, nameKey, repositoryKey } from "../../model/keys.js";
import { hasText, isRestricted, type Metadata, PLACEHOLDER, valuesOf } from "../../model/metadata.js";
import { periodOf } from "../../model/period.js";
import type { FieldPolicy, Policy } from "../../model/policy.js";
import { storable } from "../../model/storable.js";
import type { Fill } from "../../model/stored/fills.js";
import { namesNothing } from "../../names/non-names.js";
import { repair } from "../../names/values/repair.js";
import type { ItemValue, PlacedValue } from "../../plugin/filler.js";
import type { Reading } from "../matching/matcher.js";
import { fieldForGrants, grantsStatedIn } from "../projects/stated-grants.js";
import { NO_REGISTRIES, type Registries } from "../registries/registry.js";
import { type ItemScope, placed, ValueContext } from "./fill-context.js";
import type { Fillers } from "./fillers.js";
import type { Mention } from "./mention.js";
import { PARENT } from "./mention.js";
import { partsOf, readPart, TOO_LONG } from "./parts.js";

/** The mentions of an item, in the order of the policy's fields. Runs the fillers that copy from the item. */
export function mentionsOf(
  item: Item,
  repository: string,
  policy: Policy,
  fillers: Fillers,
  registries: Registries = NO_REGISTRIES,
): Mention[] {
  return new MentionReader({ item, repository, policy, registries }, fillers).read();
}

/** Where a value stands, and the rules for it. */
interface Site extends Pick<Mention, "policy" | "place" | "root"> {
  /** The institution that a matcher found around a unit. It is given no properties. */
  readonly isParent?: boolean;
}

class MentionReader {
  readonly #scope: ItemScope;
  readonly #fillers: Fillers;
  /** Values that fillers give to a controlled field are numbered after the item's own. */
  readonly #nextPlace = new Map<string, number>();

  constructor(scope: ItemScope, fillers: Fillers) {
    this.#scope = scope;
    this.#fillers = fillers;
  }

  read(): Mention[] {
    const { metadata } = this.#scope.item;
    const mentions: Mention[] = [];
    for (const [field, policy] of this.#scope.policy) {
      valuesOf(metadata, field).forEach((value, place) => {
        mentions.push(...this.#mentions({ policy, place, root: null }, placed(value, field, place), metadata));
      });
    }
    return [...mentions, ...this.#statedGrants(mentions)];
  }

  /** A grant that a funder's value names is linked as a further value of a field for projects. */
  #statedGrants(mentions: readonly Mention[]): Mention[] {
    const grants = grantsStatedIn(mentions.filter(({ skip }) => skip !== RESTRICTED));
    const [field, policy] = (grants.length > 0 && fieldForGrants(this.#scope.policy)) || [];
    if (!field || !policy) return [];
    return grants.map(({ root, reading }) => {
      const place = this.#takePlace(field);
      const context = new ValueContext(this.#scope, policy, { value: reading.name, field, place }, {});
      context.note(`the grant is named in ${root}`);
      return this.#mention(context, { policy, place, root }, reading, { part: 0, whole: null });
    });
  }

  /** One mention for each name in a value. */
  #mentions(site: Site, value: PlacedValue, siblings: Metadata, parent?: ValueContext): Mention[] {
    const { policy } = site;
    const ofWhole = new ValueContext(this.#scope, policy, value, siblings, parent);
    const parts = partsOf(ofWhole, policy);
    const whole = parts.length > 1 ? value.value : null;
    return parts.map((found, part) => {
      const own = whole !== null && { ...value, value: found.name, authority: null };
      const context = own ? new ValueContext(this.#scope, policy, own, siblings, parent) : ofWhole;
      context.isDivided = whole !== null;
      if (whole !== null && value.authority?.trim())
        context.note("the value's authority key was ignored, since the value has several names");
      return this.#mention(context, site, readPart(found, context, policy), { part, whole });
    });
  }

  #mention(
    context: ValueContext,
    site: Site,
    reading: Reading,
    { part, whole }: Pick<Mention, "part" | "whole">,
  ): Mention {
    const { policy, place, root, isParent = false } = site;
    const { field, value, authority: rawAuthority = null } = context.value;
    const { name, qualifier = "", clues = null } = reading;
    const key = nameKey(policy.entity, name);
    const authority = parseAuthority(context.value);
    const identifiers: string[] = [];
    if (authority.identifier) identifiers.push(identifierKey(authority.identifier));
    if (authority.key)
      identifiers.push(repositoryKey(this.#scope.repository, relatedItem(context.item, authority.key)));
    if (authority.problem) context.note(authority.problem);
    if (reading.reason) context.note(reading.reason);

    const skip = isRestricted(context.value) ? RESTRICTED : reasonToSkip(reading, key, identifiers.length > 0, policy);
    for (const found of reading.identifiers ?? []) if (!identifiers.includes(found)) identifiers.push(found);
    const children: Mention[] = [];
    const values = skip || isParent ? [] : this.#values(context, authority, root ?? field, children);
    // What the item itself says of a property comes before what a registry says.
    for (const listed of skip ? [] : (reading.properties ?? []))
      if (!values.some(({ property }) => property === listed.property)) values.push(listed);
    if (!skip && reading.parent && !values.some(({ property }) => property === PARENT))
      values.push(this.#parent(reading.parent, context, policy, root ?? field, children));
    const fills = skip || isParent ? null : asFills(values, this.#metrics(context));
    const remarks = context.remarks.length > 0 ? storable(context.remarks.join("; ")) : null;
    return {
      field,
      place,
      part,
      whole,
      root,
      policy,
      value,
      rawAuthority,
      name,
      qualifier,
      clues,
      matched: reading.matched,
      nameKey: key,
      authority,
      identifiers,
      skip,
      remarks,
      fills,
      children,
    };
  }

  #values(context: ValueContext, authority: Authority, root: string, children: Mention[]): Fill[] {
    const offered = this.#fillers.forItem(authority.identifier?.scheme)?.fromItem?.(context) ?? [];
    const given = offered.filter((value) => hasText(value) && !this.#isStandIn(value));
    const values = given.map((value) => this.#fill(value, context));
    let properties: Metadata | undefined;
    given.forEach(({ property, authority = null, copyOf }, at) => {
      const policy = this.#scope.policy.get(property);
      const fill = values[at];
      if (!policy || !fill || context.hasPassed(property)) return;
      if (fill.link && this.#scope.policy.get(fill.link[0])?.entity === policy.entity) return;
      properties ??= asMetadata(given);
      const own = given.slice(0, at).filter((other) => other.property === property).length;
      const value = {
        value: fill.value,
        authority,
        securityLevel: copyOf?.securityLevel ?? null,
        field: property,
        place: own,
      };
      const place = this.#takePlace(property);
      fill.link = [property, place];
      children.push(...this.#mentions({ policy, place, root }, value, properties, context));
    });
    return values;
  }

  /** "N/A" for an affiliation must not replace a real one. Outside controlled fields, "no" and "NA" can be values. */
  #isStandIn({ value, authority, copyOf }: ItemValue): boolean {
    return copyOf !== undefined && !authority && this.#scope.policy.has(copyOf.field) && namesNothing(value);
  }

  /** A parent is linked under its child's rules, but is given nothing of what the item says about the child. */
  #parent(reading: Reading, child: ValueContext, policy: FieldPolicy, root: string, children: Mention[]): Fill {
    const own: FieldPolicy = { ...policy, level: "institution", requireAuthority: false };
    const place = this.#takePlace(PARENT);
    const context = new ValueContext(this.#scope, own, { value: reading.name, field: PARENT, place: 0 }, {}, child);
    children.push(
      this.#mention(context, { policy: own, place, root, isParent: true }, reading, { part: 0, whole: null }),
    );
    return { property: PARENT, value: reading.name, link: [PARENT, place] };
  }

  #fill({ property, value, visibility, appendMode, copyOf }: ItemValue, context: ValueContext): Fill {
    const controlled = copyOf && this.#scope.policy.has(copyOf.field) && context.isFromItem(copyOf);
    return {
      property: storable(property),
      value: storable((controlled ? repair(value) : value).trim()),
      visibility: visibility === 0 ? 0 : undefined,
      append: appendMode || undefined,
      period: copyOf && periodOf(copyOf),
      link: controlled ? [copyOf.field, copyOf.place] : undefined,
    };
  }

  #metrics(context: ValueContext): Metric[] {
    const metrics: Metric[] = [];
    for (const filler of this.#fillers.metricFillers) {
      if (filler.field !== undefined && valuesOf(this.#scope.item.metadata, filler.field).length === 0) continue;
      for (const metric of filler.metrics(context)) if (Number.isFinite(metric.count)) metrics.push(metric);
    }
    return metrics;
  }

  #takePlace(field: string): number {
    const place = this.#nextPlace.get(field) ?? valuesOf(this.#scope.item.metadata, field).length;
    this.#nextPlace.set(field, place + 1);
    return place;
  }
}

const RESTRICTED = "the repository restricts who may see the value, and an entity's name is public";

/** DSpace marks a value that shows a relationship as `virtual::<number>`, and gives the other item's id under `relation.*`. */
export function relatedItem({ metadata }: Item, key: string): string {
  if (!key.startsWith("virtual::")) return key;
  const relations = Object.entries(metadata).flatMap(([field, values]) =>
    field.startsWith("relation.") ? values : [],
  );
  return relations.find(({ authority }) => authority === key)?.value.toLowerCase() ?? key;
}

function asFills(values: readonly Fill[], metrics: readonly Metric[]): string | null {
  if (values.length === 0 && metrics.length === 0) return null;
  return JSON.stringify({
    values: values.length > 0 ? values : undefined,
    metrics: metrics.length > 0 ? metrics : undefined,
  });
}

function reasonToSkip({ name, skip }: Reading, key: string, hasAuthority: boolean, policy: FieldPolicy): string | null {
  if (name === "") return skip === TOO_LONG ? skip : "the value is blank";
  if (name === PLACEHOLDER) return "the value is a placeholder that only holds its position";
  if (hasAuthority) return null;
  if (policy.requireAuthority) return "the value has no authority key, and this field requires one";
  return key === "" ? "the value has no letters or digits" : (skip ?? null);
}

function asMetadata(values: readonly ItemValue[]): Metadata {
  const metadata: Metadata = Object.create(null);
  for (const { property, value, authority } of values) {
    metadata[property] ??= [];
    metadata[property].push({ value, authority });
  }
  return metadata;
}
