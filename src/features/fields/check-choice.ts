import { distance } from "fastest-levenshtein";
import { entityTypeNamed } from "../../model/entity-item.js";
import { ConfigError } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import { MATCHED_TYPES } from "../../resolve/matching/matchers.js";
import type { Config } from "../../runtime/config/config.js";
import { isFieldName } from "../../runtime/config/name-checks.js";
import { entityType } from "../../runtime/config/schema.js";
import { hiddenAnywhere } from "./suggest-fields.js";

/** What people call our types. Taken as written, each would quietly become a type of the user's own. */
const OTHER_WORDS: Readonly<Record<string, RegExp>> = {
  researcher: /^(authors?|people|persons)$/,
  orgunit: /^(organi[sz]ations?|orgs?)$/,
};

/** Checks a field and the type that it is to link to, against the configuration in force. Returns our name for the type. */
export function checkChoice(config: Config, field: string, given: string): string {
  if (!isFieldName(field))
    throw new ConfigError(
      `${quote(field)} is no field's name. Write it as \`cris fields suggest\` does, without spaces.`,
    );
  if (hiddenAnywhere(config).includes(field))
    throw new ConfigError(`${field} is hidden from the public, and an entity's name is public.`);
  const { data: entity, error } = entityType.safeParse(entityTypeNamed(given));
  if (entity === undefined) throw new ConfigError(`The type of entity ${error?.issues[0]?.message}.`);

  const known = [...MATCHED_TYPES, ...Object.values(config.fields).map((one) => one.entity)];
  const meant = MATCHED_TYPES.find((type) => distance(type, entity) <= 1 || OTHER_WORDS[type]?.test(entity));
  if (meant && !known.includes(entity))
    throw new ConfigError(`${quote(given)} is no type of entity. Did you mean ${meant}?`);
  const present = Object.hasOwn(config.fields, field) ? config.fields[field]?.entity : undefined;
  if (present !== undefined && present !== entity)
    throw new ConfigError(
      `${field} links to the type ${present}. Remove the field before you add it with another type.`,
    );
  return entity;
}
