import { isPinned, registeredName } from "../../model/stored/anchor.js";
import type { Pin } from "../../model/stored/effect.js";
import type { IdSource } from "../../model/stored/entity.js";
import {
  type Alias,
  CHOSEN,
  type EntityChange,
  hasSetName,
  isInUse,
  type KnownEntity,
  type Naming,
  type StoredAlias,
  type StoredEntity,
  sameNaming,
} from "../../model/stored/entity.js";
import { currentName } from "../../names/values/read-value.js";
import type { Candidates } from "../matching/candidates.js";
import { aliasKeys, matcherFor } from "../matching/matchers.js";

/** For work that only looks at entities, or merges them. */
export const NO_IDS: IdSource = { entityId: refuseToCreate, nextNumber: refuseToCreate };

function refuseToCreate(): never {
  throw new Error("Nothing may be created here.");
}

/**
 * A value is matched against this many holders of a key, the oldest, and no more are loaded. That keeps a very common
 * name from making work slow, and a large batch from seeing more than a lone event does.
 */
export const MOST_CANDIDATES = 200;
const NOBODY: readonly KnownEntity[] = [];

/** The entities that a batch has loaded or created, in memory, indexed by key. It notes each change for the plan. */
export class KnownEntities implements Candidates {
  ids: IdSource;
  readonly #entities = new Map<string, KnownEntity>();
  readonly #aliases = new Map<number, Alias>();
  readonly #byKey = new Map<string, KnownEntity[]>();
  readonly #asked = new Set<string>();
  #changes = new Map<KnownEntity, EntityChange>();

  constructor(ids: IdSource) {
    this.ids = ids;
  }

  load(stored: StoredEntity, aliases: readonly StoredAlias[]): KnownEntity {
    const entity = this.#add(stored);
    for (const alias of aliases) this.#attach(entity, alias);
    return entity;
  }

  get size(): number {
    return this.#aliases.size;
  }

  /** True the first time for each key. The caller then has to load its candidates. */
  asksFor(key: string): boolean {
    return this.#asked.size < this.#asked.add(key).size;
  }

  get(id: string): KnownEntity | undefined {
    return this.#entities.get(id);
  }

  follow(id: string): KnownEntity | undefined {
    const entity = this.#entities.get(id);
    return entity?.mergedInto ? this.follow(entity.mergedInto) : entity;
  }

  alias(id: number): Alias | undefined {
    return this.#aliases.get(id);
  }

  withKey(key: string): readonly KnownEntity[] {
    return this.#byKey.get(key) ?? NOBODY;
  }

  candidates(key: string): readonly KnownEntity[] {
    const holders = this.withKey(key);
    return holders.length > MOST_CANDIDATES ? holders.slice(0, MOST_CANDIDATES) : holders;
  }

  create(type: string, name: string, draft: boolean): KnownEntity {
    const entity = this.#add({
      id: this.ids.entityId(),
      type,
      name,
      named: false,
      status: draft ? "draft" : "active",
      draft,
      mergedInto: null,
    });
    this.#changes.set(entity, { before: null, after: entity });
    return entity;
  }

  /**
   * Counts one more link to the entity under this naming. `home` matters for an entity that others were merged into:
   * it says which of them the link would go back to.
   */
  use(entity: KnownEntity, naming: Naming, home?: string): Alias {
    this.#touch(entity);
    let alias = entity.aliases.find(
      (one) => one.via === null && !one.isOutdated && sameNaming(one, naming) && (!home || one.home === home),
    );
    const isNew = !alias;
    alias ??= this.#attachNew(entity, naming, home ?? homeByIdentifier(entity, naming), null);
    alias.uses++;
    if (isNew && !hasSetName(entity)) entity.name = betterName(entity, naming.name);
    entity.status = entity.draft ? "draft" : "active";
    return alias;
  }

  release(alias: Alias): void {
    this.#touch(alias.entity);
    alias.uses--;
  }

  /** Replaces the names and identifiers that one profile gives to the entity. */
  setProfile(entity: KnownEntity, via: string, namings: readonly Naming[]): void {
    const current = entity.aliases.filter((alias) => alias.via === via);
    if (
      current.length === namings.length &&
      namings.every((naming) => current.some((alias) => sameNaming(alias, naming)))
    )
      return;
    this.#touch(entity);
    for (const alias of current) this.#detach(alias);
    const home = homeByIdentifier(entity, { name: "", qualifier: "", identifiers: [via] });
    for (const naming of namings) this.#attachNew(entity, naming, home, via);
  }

  /** Lets later items find an entity by the name that a curator has chosen for it, and by no earlier choice. */
  indexChosenName(entity: KnownEntity): void {
    const holder = this.follow(entity.id) ?? entity;
    const current = holder.aliases.find(
      (alias) => alias.via === CHOSEN && alias.home === entity.id && !isPinned(alias),
    );
    if (current?.name === (entity.named ? entity.name : undefined)) return;
    this.#touch(holder);
    if (current) this.#detach(current);
    if (!entity.named) return;
    // Without its parent or funder, a department's or a project's name would fit those of any other.
    const qualifier = holder.aliases.toSorted((a, b) => b.uses - a.uses)[0]?.qualifier ?? "";
    this.#attachNew(holder, { name: entity.name, qualifier, identifiers: [] }, entity.id, CHOSEN);
  }

  /** Replaces a curator's word on the entity's ROR id, and returns the aliases that held the earlier one. */
  pin(entity: KnownEntity, pins: readonly Pin[]): Alias[] {
    this.#touch(entity);
    const earlier = entity.aliases.filter(isPinned);
    for (const alias of earlier) this.#detach(alias);
    for (const pin of pins) this.#attachNew(this.follow(pin.home) ?? entity, pin, pin.home, CHOSEN);
    return earlier;
  }

  /** Drops the aliases that have no links left, and then corrects the entity's status and name. */
  tidy(entity: KnownEntity): void {
    if (this.dropUnused(entity)) this.renameIfUnsaid(entity);
  }

  /**
   * Takes away the names and identifiers that no item says any more, and tells whether there may have been any. An
   * entity without links becomes an orphan and keeps its last ones, so that the next match can revive it.
   */
  dropUnused(entity: KnownEntity): boolean {
    const used = entity.aliases.filter((alias) => alias.uses > 0);
    if (used.length === 0) this.change(entity, {});
    if (used.length === 0 || used.length === entity.aliases.length) return false;
    this.#touch(entity);
    const stated = new Set([CHOSEN, ...used.flatMap((alias) => alias.identifiers)]);
    for (const alias of entity.aliases.filter(({ uses, via }) => uses === 0 && !(via && stated.has(via))))
      this.#detach(alias);
    return true;
  }

  /** Gives the entity the registry's name, or else the fullest of its names in use when no item uses its present one. */
  renameIfUnsaid(entity: KnownEntity): void {
    const registered = hasSetName(entity) ? undefined : registeredName(entity.aliases);
    if (registered !== undefined) {
      if (registered !== entity.name) this.change(entity, { name: registered });
      return;
    }
    const [first, ...others] = entity.aliases.filter((alias) => alias.uses > 0).map(({ name }) => name);
    if (entity.named || first === undefined || first === entity.name || others.includes(entity.name)) return;
    const { isFuller } = matcherFor(entity.type);
    this.change(entity, { name: others.reduce((best, name) => (isFuller(name, best) ? name : best), first) });
  }

  /** Changes an entity's own facts. Its status follows from them. */
  change(entity: KnownEntity, facts: Partial<Pick<StoredEntity, "name" | "named" | "draft" | "mergedInto">>): void {
    this.#touch(entity);
    Object.assign(entity, facts);
    if (entity.mergedInto) entity.status = "merged";
    else if (isInUse(entity)) entity.status = entity.draft ? "draft" : "active";
    else entity.status = "orphan";
  }

  /** Moves an alias, and so all its links, to an entity. */
  place(alias: StoredAlias, entity: KnownEntity): void {
    const present = this.#aliases.get(alias.id);
    if (present) {
      this.#touch(present.entity);
      this.#detach(present);
    }
    this.#touch(entity);
    this.#attach(entity, alias);
    entity.aliases.sort((a, b) => a.id - b.id);
  }

  /** Replaces the aliases that an orphan keeps so that it can be found again. */
  replaceDormant(entity: KnownEntity, aliases: readonly StoredAlias[]): void {
    this.#touch(entity);
    for (const alias of entity.aliases) this.#detach(alias);
    for (const alias of aliases) if (!this.#aliases.has(alias.id)) this.#attach(entity, alias);
  }

  /** What has changed since the last call. */
  takeChanges(): EntityChange[] {
    const changes = [...this.#changes.values()];
    this.#changes = new Map();
    return changes;
  }

  #add({ id, type, name, named, status, draft, mergedInto }: StoredEntity): KnownEntity {
    const entity: KnownEntity = { id, type, name, named, status, draft, mergedInto, aliases: [] };
    this.#entities.set(id, entity);
    return entity;
  }

  #touch(entity: KnownEntity): void {
    if (this.#changes.has(entity)) return;
    const before = { ...entity, aliases: entity.aliases.map((alias) => ({ ...alias })) };
    this.#changes.set(entity, { before, after: entity });
  }

  #attachNew(entity: KnownEntity, { name, qualifier, identifiers }: Naming, home: string, via: string | null): Alias {
    return this.#attach(entity, { id: this.ids.nextNumber(), name, qualifier, identifiers, home, via, uses: 0 });
  }

  #attach(entity: KnownEntity, stored: StoredAlias): Alias {
    const { id, qualifier, identifiers, home, via, uses } = stored;
    // Otherwise a name that was stored garbled, or with a role, would not be found by the value that gave it.
    const name = via === null ? currentName(entity.type, stored.name) : stored.name;
    const keys = aliasKeys(entity.type, { name, qualifier, identifiers });
    const isOutdated = name !== stored.name;
    const alias: Alias = { id, name, qualifier, identifiers, home, via, uses, entity, keys, isOutdated };
    entity.aliases.push(alias);
    this.#aliases.set(id, alias);
    for (const key of alias.keys) {
      const holders = this.#byKey.get(key);
      if (holders) insertByAge(holders, entity);
      else this.#byKey.set(key, [entity]);
    }
    return alias;
  }

  #detach(alias: Alias): void {
    const { entity } = alias;
    entity.aliases = entity.aliases.filter((other) => other !== alias);
    this.#aliases.delete(alias.id);
    for (const key of alias.keys) {
      if (entity.aliases.some((other) => other.keys.includes(key))) continue;
      this.#byKey.set(
        key,
        this.withKey(key).filter((holder) => holder !== entity),
      );
    }
  }
}

/** What to call an entity whose name is not set, now that it is also known as `name`. */
export function betterName(entity: KnownEntity, name: string): string {
  return registeredName(entity.aliases) ?? (matcherFor(entity.type).isFuller(name, entity.name) ? name : entity.name);
}

/** A new name for a known identifier belongs with the others of that identifier. */
function homeByIdentifier(entity: KnownEntity, { identifiers }: Naming): string {
  return entity.aliases.find((alias) => alias.identifiers.some((key) => identifiers.includes(key)))?.home ?? entity.id;
}

/** Entity ids sort by age, and most arrivals are the youngest, so the search starts at the end. */
function insertByAge(entities: KnownEntity[], entity: KnownEntity): void {
  const older = entities.findLastIndex(({ id }) => id <= entity.id);
  if (entities[older] !== entity) entities.splice(older + 1, 0, entity);
}
