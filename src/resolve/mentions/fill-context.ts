import type { Item } from "../../model/item.js";
import { hasText, isRestricted, type Metadata, type MetadataValue, valuesOf } from "../../model/metadata.js";
import type { FieldPolicy, Policy } from "../../model/policy.js";
import { counted } from "../../model/text.js";
import type { FillContext, PlacedValue } from "../../plugin/filler.js";
import type { Registries } from "../registries/registry.js";

/** One item as it is being read. */
export interface ItemScope {
  readonly item: Item;
  readonly repository: string;
  readonly policy: Policy;
  readonly registries: Registries;
}

/** Copies a value and adds its position. It uses `Object.assign`, since V8 is many times slower with a spread here. */
export function placed(value: MetadataValue, field: string, place: number): PlacedValue {
  const copy = Object.assign({ field, place }, value);
  // DSpace's values have a `place` of their own.
  copy.field = field;
  copy.place = place;
  return copy;
}

/**
 * Shows a filler the metadata around one value. For an item's value that is the item. For a value that a filler gave,
 * such as an affiliation, it is first the other properties given to the same entity, then what that filler saw.
 */
export class ValueContext implements FillContext {
  readonly scope: ItemScope;
  readonly item: Item;
  readonly entityType: string;
  readonly value: PlacedValue;
  readonly mapping: FillContext["mapping"];
  readonly metrics: FillContext["metrics"];
  readonly remarks: string[] = [];
  /** Whether the value names several, so that what stands at its place in another field may be any one's. */
  isDivided = false;
  readonly #siblings: Metadata;
  readonly #parent: ValueContext | undefined;

  constructor(scope: ItemScope, policy: FieldPolicy, value: PlacedValue, siblings: Metadata, parent?: ValueContext) {
    this.scope = scope;
    this.item = scope.item;
    this.entityType = policy.entity;
    this.value = value;
    this.mapping = policy.mapping;
    this.metrics = policy.metrics;
    this.#siblings = siblings;
    this.#parent = parent;
  }

  all(field: string): PlacedValue[] {
    const values = valuesOf(this.#siblings, field);
    if (values.length === 0 && this.#parent) return this.#parent.all(field);
    return values.map((value, place) => placed(value, field, place)).filter((value) => this.#shows(value, field));
  }

  paired(field: string): PlacedValue | undefined {
    const values = valuesOf(this.#siblings, field);
    if (values.length === 0) return this.#parent?.paired(field);
    const { place, field: ownField } = this.value;
    const { ownCount } = this;
    if (values.length !== ownCount) {
      this.note(
        `nothing was copied from ${field}: it has ${counted(values.length, "value")} and ${ownField} has ${ownCount}, so they cannot be paired`,
      );
      return undefined;
    }
    const value = values[place];
    if (this.isDivided && value && hasText(value)) {
      this.note(`nothing was copied from ${field}, since the value has several names`);
      return undefined;
    }
    return value && this.#shows(value, field) ? placed(value, field, place) : undefined;
  }

  /** How many values this value's own field has, placeholders included. */
  get ownCount(): number {
    return valuesOf(this.#siblings, this.value.field).length;
  }

  /** What a field says about this value: all that it has when this value stands alone, else the paired one. */
  beside(field: string): PlacedValue[] {
    const isAlone =
      !this.isDivided && this.ownCount === 1 && (!this.#parent || valuesOf(this.#siblings, field).length > 0);
    return isAlone ? this.all(field) : [this.paired(field)].filter((value) => value !== undefined);
  }

  note(remark: string): void {
    if (!this.remarks.includes(remark)) this.remarks.push(remark);
  }

  /** Whether the chain of fillers that led here has been through this field. */
  hasPassed(field: string): boolean {
    return this.value.field === field || (this.#parent?.hasPassed(field) ?? false);
  }

  /** Whether a value that `all` or `paired` gave is the item's own, and not a property. */
  isFromItem({ field }: PlacedValue): boolean {
    if (!this.#parent) return true;
    return valuesOf(this.#siblings, field).length === 0 && this.#parent.isFromItem({ ...this.value, field });
  }

  /** A restricted value is shown only where it becomes a private property. */
  #shows(value: MetadataValue, field: string): boolean {
    return hasText(value) && (!isRestricted(value) || this.mapping[field]?.visibility === 0);
  }
}
