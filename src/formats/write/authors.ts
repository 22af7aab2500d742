import type { Entity, EntityLabel } from "../../model/entity.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "../../model/metadata.js";
import { fold } from "../../model/text.js";
import { fitNames } from "../../names/people/fit.js";
import { parseName } from "../../names/people/name.js";

export const AUTHOR = "dc.contributor.author";
const CREATOR = "dc.creator";

export interface Position {
  readonly field: string;
  readonly place: number;
}

/** The entity that a value of an item is linked to. */
export type EntityAt = (field: string, place: number) => Entity | undefined;

/** An item's public authors, and then its other creators. Many repositories name the same people in both fields. */
export function authorsOf(
  metadata: Metadata,
  entityAt: (field: string, place: number) => EntityLabel | undefined,
): Position[] {
  const [authors = [], creators = []] = [AUTHOR, CREATOR].map((field) =>
    valuesOf(metadata, field).flatMap((value, place) =>
      hasText(value) && !isRestricted(value) ? { field, place, text: value.value } : [],
    ),
  );
  if (authors.length === 0 || creators.length === 0) return [...authors, ...creators];

  const keysOf = ({ field, place, text }: Position & { text: string }): string[] =>
    [fold(text), entityAt(field, place)?.id].flatMap((key) => key || []);
  const [authorKeys, creatorKeys] = [authors, creators].map((list) => new Set(list.flatMap(keysOf)));
  const unrepeated = authors.filter((author) => !keysOf(author).some((key) => creatorKeys?.has(key)));
  const names = unrepeated.map(({ text }) => parseName(text));
  const others = creators.filter((creator) => {
    if (keysOf(creator).some((key) => authorKeys?.has(key))) return false;
    const name = parseName(creator.text);
    const at = names.findIndex((other) => fitNames(name, other));
    // Each author cancels only one creator, since two people may have the same name.
    if (at >= 0) names.splice(at, 1);
    return at < 0;
  });
  return [...authors, ...others];
}
