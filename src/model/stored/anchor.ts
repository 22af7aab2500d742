// An orgunit's alias is anchored when ROR has a record for it. Its qualifier then holds, under `ror`, what the record
// says. So an entity keeps those facts while no registry is loaded, and loses them with the alias.
import { isRorKey } from "../keys.js";
import { memoise } from "../memoise.js";
import { CHOSEN, type Naming, type StoredAlias } from "./entity.js";

export interface Anchor {
  /** The ISO code. */
  readonly country?: string | undefined;
  readonly parent?: { readonly id: string; readonly name: string } | undefined;
  /** How the value reads without the registry. Absent when a curator has chosen the record. */
  readonly written?: { readonly name: string; readonly qualifier?: string | undefined };
  /** Set when the value came with the record's id. */
  readonly isGiven?: true | undefined;
}

export function isAnchored({ qualifier }: Pick<Naming, "qualifier">): boolean {
  return qualifier.startsWith("{") && qualifier.includes('"ror":{');
}

const readAnchor = memoise((qualifier) => (JSON.parse(qualifier) as { ror: Anchor }).ror, 5000);

export function anchorOf(naming: Pick<Naming, "qualifier">): Anchor | undefined {
  return isAnchored(naming) ? readAnchor(naming.qualifier) : undefined;
}

/** Whether the alias is a curator's word on its entity's ROR id. A chosen name has no identifiers. */
export function isPinned({ via, identifiers }: Pick<StoredAlias, "via" | "identifiers">): boolean {
  return via === CHOSEN && identifiers.length > 0;
}

/** The registry's name for an entity with these aliases: that of the record that a curator chose, or else a link's. */
export function registeredName(aliases: readonly StoredAlias[]): string | undefined {
  const alias =
    aliases.find(isPinned) ?? aliases.find((one) => one.uses > 0 && isAnchored(one) && one.identifiers.some(isRorKey));
  return alias && isAnchored(alias) ? alias.name : undefined;
}
