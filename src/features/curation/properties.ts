import type { DecisionRequest } from "../../model/decision.js";
import type { PropertyValue } from "../../model/entity.js";
import { InputError } from "../../model/errors.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import { valueKey } from "../../model/stored/properties.js";
import { describeEntities } from "../../store/read-entities.js";
import { entityById } from "../../store/search-entities.js";
import type { Desk } from "./desk.js";
import type { Outcome } from "./outcome.js";

export async function editProperty(desk: Desk, request: DecisionRequest & { kind: "edit" }): Promise<Outcome> {
  const { replaces } = request;
  const { entity, property, present } = await propertyOf(desk, request);
  for (const old of replaces ?? []) requireValue(entity, property, present, old);
  // Correcting a private value must not publish it.
  const usual = present.some(({ visibility }) => visibility === 0) ? 0 : 1;
  const values = new Map<string, { value: string; visibility: 0 | 1; authority: string | undefined }>();
  for (const { value, visibility = usual, authority } of request.values) {
    if (!value.trim()) throw new InputError("A value cannot be blank.");
    values.set(valueKey(value), {
      value: value.trim(),
      visibility,
      authority: authority && (await desk.entity(authority)).id,
    });
  }
  if (values.size === 0 && replaces?.length === 0) throw new InputError("Give a value to add, or one to replace.");
  const summary = `${values.size > 0 ? "Edited" : "Removed values of"} ${property} of "${entity.name}"`;
  return { summary, entities: [entity], effect: { edit: { property, values: [...values.values()], replaces } } };
}

export async function setVisibility(
  desk: Desk,
  request: DecisionRequest & { kind: "hide" | "show" },
): Promise<Outcome> {
  const { kind, value } = request;
  const { entity, property, present } = await propertyOf(desk, request);
  // A misspelt property would otherwise look hidden while the real one stayed public.
  if (present.length === 0) throw new InputError(`"${entity.name}" has no property ${property}.`);
  if (value !== undefined) requireValue(entity, property, present, value);
  const summary = `${kind === "hide" ? "Hid" : "Published"} ${value === undefined ? "" : "a value of "}${property} of "${entity.name}"`;
  return { summary, entities: [entity], effect: { edit: { property, value, visibility: kind === "hide" ? 0 : 1 } } };
}

async function propertyOf(
  desk: Desk,
  request: { entity: string; property: string },
): Promise<{ entity: KnownEntity; property: string; present: PropertyValue[] }> {
  const entity = await desk.entity(request.entity);
  const property = request.property.trim();
  if (!property) throw new InputError("Name a property.");
  const row = await entityById(desk.db, entity.id);
  const [record] = await describeEntities(desk.db, row ? [row] : [], "administrator");
  return {
    entity,
    property,
    present: (record && Object.hasOwn(record.properties, property) && record.properties[property]) || [],
  };
}

function requireValue(entity: KnownEntity, property: string, present: readonly PropertyValue[], value: string): void {
  if (!present.some((one) => valueKey(one.value) === valueKey(value)))
    throw new InputError(`${property} of "${entity.name}" has no value "${value}".`);
}
