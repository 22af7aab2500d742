import type { FieldConfig, Level, PropertyMapping } from "../../model/policy.js";

export const DEFAULT_CONFIG_FILE = "cris.config.yaml";

export const DEFAULT_EVENTS = "Item+Install|Modify|Modify_Metadata|Delete";

/** The controlled fields of a file that has no `fields`. */
export const DEFAULT_FIELDS = {
  "dc.contributor.author": {
    entity: "researcher",
    mapping: { "oairecerif.author.affiliation": { shortName: "principalaffiliation" } },
  },
  "dc.contributor.editor": {
    entity: "researcher",
    mapping: { "oairecerif.editor.affiliation": { shortName: "principalaffiliation" } },
  },
  "dc.contributor.advisor": { entity: "researcher" },
  "dc.creator": { entity: "researcher" },
  "oairecerif.author.affiliation": { entity: "orgunit" },
  "oairecerif.editor.affiliation": { entity: "orgunit" },
  "dc.contributor.affiliation": { entity: "orgunit" },
  "dc.relation.dept": { entity: "orgunit" },
  "oairecerif.funder": { entity: "orgunit" },
  "dc.relation.project": { entity: "project" },
  "dc.relation.journal": { entity: "journal" },
  "dc.relation.ispartof": { entity: "journal" },
};

/** The mapping by which the default table gives authors and editors their affiliation. */
export const AS_AFFILIATION: PropertyMapping = {
  shortName: "principalaffiliation",
  useAll: false,
  visibility: 1,
  appendMode: false,
};

/** The rules of a field for which only the type, and perhaps the level, has been chosen. */
export function fieldDefaults(name: string, chosen: { entity: string; level?: Level | undefined }): FieldConfig {
  const { entity, level = defaultLevel(name) } = chosen;
  return { entity, level, match: "evidence", strictness: "normal", requireAuthority: false, mapping: {}, metrics: {} };
}

export function defaultLevel(field: string): Level {
  return /(dept|department)$/i.test(field) ? "unit" : "institution";
}
