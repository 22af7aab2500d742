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
  const { entity, property, present } = await propertyOf(desk, request);
  const replaces = request.replaces?.map((old) => storedValue(entity, property, present, old));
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
  const { kind } = request;
  const { entity, property, present } = await propertyOf(desk, request);
  // A misspelt property would otherwise look hidden while the real one stayed public.
  if (present.length === 0) throw new InputError(`"${entity.name}" has no property ${property}.`);
  const value = request.value === undefined ? undefined : storedValue(entity, property, present, request.value);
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

/** A department shows by its unit's name. The decision keeps what the list wrote, so that it outlasts a new name. */
function storedValue(entity: KnownEntity, property: string, present: readonly PropertyValue[], value: string): string {
  const found = present.find((one) => [one.value, one.written ?? one.value].map(valueKey).includes(valueKey(value)));
  if (!found) throw new InputError(`${property} of "${entity.name}" has no value "${value}".`);
  return found.written ?? value;
}
