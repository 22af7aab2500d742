import { type Metadata, type MetadataValue, PLACEHOLDER } from "../../model/metadata.js";
import { compileParents, compileText } from "./contributors.js";
import type { Definition } from "./definition.js";
import type { Entry } from "./entry.js";
import { FIELD_NAME } from "./fields.js";
import type { Scope, Vocabulary } from "./scope.js";

const KEYS = ["each", "field", "value", "language", "authority", "confidence"];

/** Compiles a mapping's `copy`, for records that name their own fields. What `fields` gives is laid over the copy. */
export function withCopiedFields(
  { copy, omitted, entry }: Definition,
  vocabulary: Vocabulary,
  mapped: (scope: Scope) => Metadata,
): (scope: Scope) => Metadata {
  if (copy.size === 0) return mapped;
  for (const [key, given] of copy)
    if (!KEYS.includes(key)) given.fail(`unknown key; the valid ones are ${KEYS.join(", ")}`);
  const required = (key: string): Entry => copy.get(key) ?? entry.member("copy").member(key).fail("is missing");
  const parents = compileParents(required("each"), vocabulary);
  const [fieldOf, textIn] = [compileText(required("field"), vocabulary), compileText(required("value"), vocabulary)];
  const languageOf = compileText(copy.get("language"), vocabulary);
  const authorityOf = compileText(copy.get("authority"), vocabulary);
  const confidenceOf = compileText(copy.get("confidence"), vocabulary);

  function valueIn(parent: Scope): MetadataValue {
    const [value, language, authority] = [textIn(parent), languageOf(parent), authorityOf(parent)];
    // A blank keeps its place, since another field may be in step with this one.
    if (value === undefined) return { value: PLACEHOLDER };
    const confidence = authority === undefined ? Number.NaN : Number(confidenceOf(parent));
    return {
      value,
      ...(language !== undefined && { language }),
      ...(authority !== undefined && { authority }),
      ...(Number.isInteger(confidence) && { confidence }),
    };
  }

  return (scope) => {
    const copied: Metadata = {};
    for (const parent of parents(scope)) {
      const field = fieldOf(parent);
      if (field === undefined || omitted.has(field) || !FIELD_NAME.test(field)) continue;
      copied[field] ??= [];
      copied[field].push(valueIn(parent));
    }
    const filled = Object.entries(copied).filter(([, values]) => values.some(({ value }) => value !== PLACEHOLDER));
    return { ...Object.fromEntries(filled), ...mapped(scope) };
  };
}
