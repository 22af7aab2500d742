import { type Alias, CHOSEN, type EntityChange } from "../../model/stored/entity.js";
import { keysOffered } from "../trusted/units.js";

export interface IdentifierChanges {
  /** Identifiers, and names of units, that an entity has newly got, which some value may be waiting for. */
  readonly gained: string[];
  /** Identifiers whose profile is decided again, because an entity has lost them or the aliases that it gave. */
  readonly lost: string[];
}

export function identifierChanges(changes: readonly EntityChange[]): IdentifierChanges {
  const gained = new Set<string>();
  const lost = new Set<string>();
  for (const change of changes) {
    const { before, after } = change;
    for (const key of keysOffered(change)) gained.add(key);
    const old = before?.aliases ?? [];
    if (!old.some(isIdentified) && !after.aliases.some(isIdentified)) continue;
    for (const key of onlyIn(after.aliases, old)) gained.add(key);
    for (const key of onlyIn(old.filter(isStated), after.aliases.filter(isStated))) lost.add(key);
    // A batch that takes an identifier away and gives it back has dropped its profile's aliases on the way.
    for (const { via } of old) if (via && via !== CHOSEN && !after.aliases.some((a) => a.via === via)) lost.add(via);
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
