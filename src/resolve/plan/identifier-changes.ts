import type { Alias, EntityChange } from "../../model/stored/entity.js";

export interface IdentifierChanges {
  /** Identifiers that an entity has newly got, which some value may be waiting for. */
  readonly gained: string[];
  /** Keys that no item gives to an entity any more, whose profile may have to go or move. */
  readonly lost: string[];
}

export function identifierChanges(changes: readonly EntityChange[]): IdentifierChanges {
  const gained = new Set<string>();
  const lost = new Set<string>();
  for (const { before, after } of changes) {
    const old = before?.aliases ?? [];
    if (!old.some(isIdentified) && !after.aliases.some(isIdentified)) continue;
    for (const key of onlyIn(after.aliases, old)) gained.add(key);
    for (const key of onlyIn(old.filter(isStated), after.aliases.filter(isStated))) lost.add(key);
  }
  return { gained: [...gained], lost: [...lost] };
}

function isIdentified({ identifiers }: Alias): boolean {
  return identifiers.length > 0;
}

function isStated({ via }: Alias): boolean {
  return via === null;
}

function onlyIn(these: readonly Alias[], others: readonly Alias[]): string[] {
  const keys = these.flatMap((alias) => alias.identifiers);
  if (keys.length === 0) return keys;
  const excluded = new Set(others.flatMap((alias) => alias.identifiers));
  return keys.filter((key) => !excluded.has(key));
}
