import { Vocabulary } from "./vocabulary.js";

/** A field as a TSV file or Dataverse's API describes it. */
export interface FieldDefinition {
  readonly name: string;
  /** In lower case: none, text, textbox, date, email, url, int or float. */
  readonly type: string;
  readonly multiple: boolean;
  readonly required: boolean;
  readonly block: string;
  readonly parent: string | undefined;
  /** Each term of its vocabulary, followed by the term's other spellings. */
  readonly terms: readonly (readonly string[])[];
}

export interface BlockDefinitions {
  /** Display names by block name. */
  readonly names: ReadonlyMap<string, string>;
  readonly fields: readonly FieldDefinition[];
}

export interface Field extends Omit<FieldDefinition, "terms"> {
  readonly vocabulary: Vocabulary | undefined;
  /** Not empty for a compound field. */
  readonly children: readonly Field[];
}

/** The metadata configuration of one Dataverse installation. */
export interface Blocks {
  readonly names: ReadonlyMap<string, string>;
  /** Children included, in the order of their blocks. */
  readonly fields: ReadonlyMap<string, Field>;
}

/** As in Dataverse, a later definition of a field replaces an earlier one. */
export function blocksOf(definitions: readonly BlockDefinitions[]): Blocks {
  const fields = new Map<string, Field & { children: Field[] }>();
  for (const { terms, ...field } of definitions.flatMap((definition) => definition.fields)) {
    // Dataverse takes any text for a field that allows a vocabulary but has no terms.
    const vocabulary = terms.length > 0 ? new Vocabulary(terms, field.name === "language") : undefined;
    fields.set(field.name, { ...field, vocabulary, children: [] });
  }
  for (const field of fields.values()) if (field.parent) fields.get(field.parent)?.children.push(field);
  return { names: new Map(definitions.flatMap(({ names }) => [...names])), fields };
}
