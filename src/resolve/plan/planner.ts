import { append } from "../../model/collections.js";
import type { Identifier } from "../../model/identifiers.js";
import { identifierKey, identifierOf, isDisputedKey, isPublicIdentifier, keyHash } from "../../model/keys.js";
import { anchorOf } from "../../model/stored/anchor.js";
import type { NewDecision } from "../../model/stored/effect.js";
import type { Alias, Block, EntityChange, IdSource, KnownEntity } from "../../model/stored/entity.js";
import { isInUse } from "../../model/stored/entity.js";
import type { ItemChange, StoredItem, VisibleChanges } from "../../model/stored/item.js";
import { bringsNews, stateOf } from "../../model/stored/item.js";
import { type FormerLink, positionOf, type StoredLink } from "../../model/stored/link.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { refKey } from "../../model/stored/ref.js";
import type { Tally } from "../../model/stored/tally.js";
import { emptyTally } from "../../model/stored/tally.js";
import type { Likeness, Scene } from "../matching/matcher.js";
import { dependsOnItemAlone } from "../mentions/digest.js";
import type { Mention } from "../mentions/mention.js";
import { withDescendants } from "../mentions/mention.js";
import { Evidence } from "../people/evidence.js";
import { blocksOf, sharingIdentifiers } from "./blocks.js";
import { type Change, isLate } from "./change.js";
import { isDisputed } from "./disputes.js";
import { watching } from "./effect.js";
import { KnownEntities } from "./known-entities.js";
import { linkItem } from "./link-item.js";
import { inOrderOfKeeping, mergeAutomatically } from "./merge.js";
import { asFormer } from "./past-links.js";
import { Separations } from "./separations.js";
import type { Step } from "./steps.js";
import { countItem, countRepeat } from "./tally.js";
import { visibleChanges } from "./visible-changes.js";

/** All that one transaction has to write. */
export interface Plan {
  readonly items: readonly ItemChange[];
  readonly entities: readonly EntityChange[];
  /** The automatic merges, to be recorded as decisions. */
  readonly merges: readonly NewDecision[];
  /** What to add to the count of each word and name. */
  readonly counts: readonly (readonly [term: string, added: number])[];
  /** Identifiers whose profile should be fetched unless it has been, with the run that asks. */
  readonly wanted: readonly (Identifier & { readonly run: number | null })[];
  /** Identifiers that no entity has any more. */
  readonly unwanted: readonly Identifier[];
  /** Blocks for the second pass to compare. */
  readonly touched: readonly Block[];
  readonly visible: VisibleChanges;
  readonly tallies: ReadonlyMap<number | null, Tally>;
  readonly steps: readonly Step[];
  /** The identifiers of entities that a rollback has left without links. Their profiles are to go too. */
  readonly abandoned: readonly string[];
}

/** Applies changes, in order, to the items and entities that were loaded for them. It reads and writes nothing else. */
export class Planner implements Scene {
  readonly known: KnownEntities;
  readonly evidence: Evidence;
  readonly separations: Separations;
  readonly #items = new Map<string, StoredItem>();
  /** The changes in this batch with a value that waits for some entity to get its identifier, by that key's hash. */
  readonly #waiting = new Map<number, Change[]>();
  /** Identifiers that the present change has brought, for which values may be waiting. */
  readonly #appeared: string[] = [];
  /** Identifiers that the present change may have given to a second entity. */
  readonly #identifiers: string[] = [];
  readonly #merges: NewDecision[] = [];
  readonly #edited: string[] = [];
  readonly #steps: Step[] = [];
  readonly #abandoned: string[] = [];
  #changedItems = new Map<string, ItemChange>();
  #wanted = new Map<string, Plan["wanted"][number]>();
  #unwanted = new Map<string, Identifier>();
  #touched = new Set<Alias>();
  #tallies = new Map<number | null, Tally>();

  /** Takes over the entities and counts of `earlier`, which is safe only if no other turn has come since its own. */
  constructor(ids: IdSource, earlier?: Planner) {
    this.known = earlier?.known ?? new KnownEntities(ids);
    this.known.ids = ids;
    this.separations = earlier?.separations ?? new Separations(this.known);
    this.evidence = new Evidence(earlier?.evidence.corpus);
  }

  /** Adds a stored item. One that is here already is newer, and stays. */
  loadItem(item: StoredItem): void {
    if (!this.#items.has(refKey(item))) this.#items.set(refKey(item), item);
  }

  item(ref: ItemRef): StoredItem | undefined {
    return this.#items.get(refKey(ref));
  }

  /** Applies the changes one after another, each to what those before it have left. */
  decide(changes: readonly Change[]): Plan {
    for (const change of changes) this.#apply(change);
    return this.takePlan();
  }

  #apply(change: Change): void {
    if (change.isRepeat) {
      const mentions = change.content?.mentions ?? [];
      const field = change.field && canDecideAlone(change.field, mentions, []) ? change.field : null;
      countRepeat(this.#tally(change), withDescendants(mentions.filter((one) => belongsTo(field, one))));
      return;
    }
    const stored = this.#items.get(refKey(change));
    if (change.reset) {
      if (stateOf(stored?.body) !== change.reset.expected) return;
    } else if (bringsNews(change) && stored && isLate(change, stored)) {
      if (change.kind === "item") this.#tally(change).late++;
      return;
    }
    // A later event has replaced the body that this relink read, and has decided the item already.
    if (!bringsNews(change) && (stored?.body ?? null) !== (change.content?.body ?? null)) return;
    const effective = change.kind === "profile" ? this.#attachProfile(change) : change;
    if (stored || effective.content || (change.kind === "item" && change.action === "delete"))
      this.#link(effective, stored);
    for (const likeness of sharingIdentifiers(new Set(this.#identifiers.splice(0)), this.known))
      this.join(likeness, true);
    this.#wake();
  }

  /** Puts a link in the place of the one at its position. */
  replaceLink(ref: ItemRef, link: StoredLink): void {
    const item = this.item(ref);
    if (!item) return;
    const links = item.links.map((old) => (positionOf(old) === positionOf(link) ? link : old));
    this.evidence.forget(item.id, item.links);
    this.evidence.learn(item.id, links);
    this.#store({ ...item, links, digest: null });
    const alias = link.alias === null ? undefined : this.known.alias(link.alias);
    if (alias) this.#wantProfiles(alias, null);
  }

  replaceFormer(ref: ItemRef, former: readonly FormerLink[]): void {
    const item = this.item(ref);
    if (item) this.#store({ ...item, former, digest: null });
  }

  /** Notes a change to an entity that shows in neither its row nor its links, such as a curator's edit. */
  noteEdit({ id }: KnownEntity): void {
    this.#edited.push(id);
  }

  /** Marks the entity's blocks as due, so that the second pass compares them again. */
  touch(entity: KnownEntity): void {
    for (const alias of entity.aliases) this.#touched.add(alias);
  }

  /**
   * Merges a pair of entities, unless something holds them apart, and tells whether it did. Two people who stand in one
   * list are merged only when that is `certain`, as it is when they share an identifier.
   */
  join({ pair, reason }: Likeness, certain: boolean): boolean {
    const { known, separations } = this;
    const [a, b] = pair.map(({ id }) => known.follow(id));
    if (!a || !b || a === b || separations.apart(a, b) || (!certain && separations.listedTogether(a, b))) return false;
    const [keep, other] = inOrderOfKeeping(a, b);
    const summary = `Merged "${other.name}" into "${keep.name}": ${reason}`;
    const effect = { entities: watching([keep, other], () => mergeAutomatically(known, keep, other)), reason, certain };
    this.#merges.push({ kind: "merge", author: null, summary, entities: [keep.id, other.id], effect });
    separations.joined(keep, other);
    this.touch(keep);
    return true;
  }

  /** What has been decided since the last call. */
  takePlan(): Plan {
    const changes = { items: [...this.#changedItems.values()], entities: this.known.takeChanges() };
    const plan = {
      ...changes,
      visible: visibleChanges(changes, this.known, this.#edited.splice(0)),
      merges: this.#merges.splice(0),
      counts: this.evidence.corpus.takeChanges(),
      wanted: [...this.#wanted.values()],
      unwanted: [...this.#unwanted.values()],
      touched: blocksOf(this.#touched),
      tallies: this.#tallies,
      steps: this.#steps.splice(0),
      abandoned: this.#abandoned.splice(0),
    };
    this.#changedItems = new Map();
    this.#wanted = new Map();
    this.#unwanted = new Map();
    this.#touched = new Set();
    this.#tallies = new Map();
    return plan;
  }

  /** A profile belongs to whichever entities have its identifier, and goes when none has. */
  #attachProfile(change: Change): Change {
    const identifier = { scheme: change.repository, id: change.externalId };
    const key = identifierKey(identifier);
    const stating = this.known.withKey(key).filter((entity) => states(entity, key));
    const isAbandoned = change.isRollback && !stating.some(isInUse);
    if (isAbandoned) for (const entity of stating) this.known.setProfile(entity, key, []);
    const holders = isAbandoned ? [] : stating;
    for (const entity of holders) this.known.setProfile(entity, key, change.content?.namings ?? []);
    for (const naming of change.content?.namings ?? [])
      for (const given of naming.identifiers) {
        this.#identifiers.push(given);
        if (bringsNews(change)) this.#appeared.push(given);
      }
    for (const entity of holders) this.touch(entity);
    if (holders.length > 0) return change;
    this.#unwanted.set(key, identifier);
    return { ...change, content: null };
  }

  #link(change: Change, stored: StoredItem | undefined): void {
    const { kind, repository, externalId, content, reset } = change;
    // Sorted, so that the result is the same whether the links were loaded or were made earlier in this batch.
    const previous = stored?.links.toSorted((a, b) => a.place - b.place || a.part - b.part) ?? [];
    const mentions = content?.mentions ?? [];
    const field = change.field && canDecideAlone(change.field, mentions, previous) ? change.field : null;
    const inScope = (one: Mention | StoredLink): boolean => belongsTo(field, one);
    const id = stored?.id ?? this.known.ids.nextNumber();
    const former = [...(reset?.former ?? []), ...(stored?.former ?? [])];
    const isReplaced = (stored?.body ?? null) !== (content?.body ?? null);
    const leaving = mentions.length === 0 || isReplaced ? this.#asFormer(previous) : [];
    // A doubt about a disputed identifier is looked at again, since the item may have been corrected.
    for (const { alias: number } of previous) {
      const alias = number === null ? undefined : this.known.alias(number);
      if (alias && isDisputed(alias)) this.#touched.add(alias);
    }
    this.evidence.forget(id, previous);
    const linked = linkItem(mentions.filter(inScope), previous.filter(inScope), former, this);
    const links = field ? [...previous.filter((link) => !inScope(link)), ...linked.links] : linked.links;
    this.evidence.learn(id, links);

    const after: StoredItem = {
      kind,
      repository,
      externalId,
      id,
      body: content?.body ?? null,
      modified: reset ? reset.modified : (change.modified ?? stored?.modified ?? null),
      arrival: reset?.arrival ?? (stored && !bringsNews(change) ? stored.arrival : change.arrival),
      issued: content?.issued ?? null,
      former: mentions.length === 0 ? [...former, ...leaving] : linked.dormant,
      links,
      enriched: stored?.enriched,
      enrichment: change.enrichment,
      digest:
        content &&
        !field &&
        dependsOnItemAlone(mentions, links) &&
        !linked.linked.some(({ mention }) => isDisputed(mention))
          ? content.digest
          : null,
    };
    this.#store(after);
    const undecided = isReplaced ? [...former, ...leaving].filter(({ decision }) => decision === null) : [];
    this.#steps.push({ change, before: stored ?? null, after, former: undecided, created: linked.created });
    if (change.isRollback) this.#noteAbandoned(leaving);
    countItem(this.#tally(change), change, linked, previous);
    for (const { awaits } of linked.links) if (awaits !== null) append(this.#waiting, awaits, change);
    for (const { mention, alias } of linked.linked) {
      if (this.#waiting.size > 0 && alias.uses === 1 && change.action !== "wake")
        this.#appeared.push(...alias.identifiers);
      if (!mention.authority.waits) this.#wantProfiles(alias, change.run);
      if (alias.identifiers.length > 1 || mention.gained)
        for (const key of alias.identifiers) if (!isDisputedKey(key)) this.#identifiers.push(key);
      // One more link changes nothing for the second pass unless it brings a new name or evidence.
      if (alias.uses === 1 || mention.clues !== null) this.#touched.add(alias);
    }
  }

  /** Decides again the items of this batch whose awaited identifier has appeared. write.ts queues earlier ones. */
  #wake(): void {
    const woken = new Set(
      this.#appeared.splice(0).flatMap((key) => {
        const changes = this.#waiting.get(keyHash(key)) ?? [];
        this.#waiting.delete(keyHash(key));
        return changes;
      }),
    );
    for (const change of woken) this.#apply({ ...change, action: "wake", modified: null });
  }

  #noteAbandoned(links: readonly FormerLink[]): void {
    for (const { entity: home } of links) {
      const entity = home === null ? undefined : this.known.follow(home);
      if (entity && !isInUse(entity)) for (const alias of entity.aliases) this.#abandoned.push(...alias.identifiers);
    }
  }

  #store(after: StoredItem): void {
    const key = refKey(after);
    const earlier = this.#changedItems.get(key);
    this.#changedItems.set(key, { before: earlier ? earlier.before : (this.#items.get(key) ?? null), after });
    this.#items.set(key, after);
  }

  #asFormer(links: readonly StoredLink[]): FormerLink[] {
    return links.flatMap((link) => {
      const alias = link.alias === null ? undefined : this.known.alias(link.alias);
      return alias || link.decision !== null ? [asFormer(link, alias)] : [];
    });
  }

  #wantProfiles({ entity, qualifier, identifiers: keys }: Alias, run: number | null): void {
    // A record that was matched by name is in the local copy of ROR, so its profile need not be fetched.
    const anchor = anchorOf({ qualifier });
    for (const key of keys) {
      if (!isPublicIdentifier(key)) continue;
      const identifier = identifierOf(key);
      if (anchor && !anchor.isGiven && identifier.scheme === "ror") continue;
      this.#unwanted.delete(key);
      // If a profile gave this identifier as the replacement of its own, fetching it would bring the same profile.
      const succeeds = entity.aliases.some(
        ({ via, identifiers }) => via?.startsWith(`${identifier.scheme}:`) && identifiers[0] === key,
      );
      if (!succeeds) this.#wanted.set(key, { ...identifier, run });
    }
  }

  #tally({ run }: Change): Tally {
    const tally = this.#tallies.get(run) ?? emptyTally();
    this.#tallies.set(run, tally);
    return tally;
  }
}

/** Whether an item has given the entity this identifier. One that only a profile gives does not count. */
function states(entity: KnownEntity, key: string): boolean {
  return entity.aliases.some(({ via, identifiers }) => via === null && identifiers.includes(key));
}

/** Whether one field can be relinked alone. Not if it fills a property that another fills too: they share places. */
function canDecideAlone(field: string, mentions: readonly Mention[], previous: readonly StoredLink[]): boolean {
  const all = [...withDescendants(mentions), ...previous];
  const ours = new Set(all.filter(({ root }) => root === field).map((one) => one.field));
  return !all.some((one) => one.root !== null && one.root !== field && ours.has(one.field));
}

/** Whether a value is the field's own or came from it through a filler. Without a field, every value counts. */
function belongsTo(field: string | null, one: Mention | StoredLink): boolean {
  return !field || (one.root ?? one.field) === field;
}
