import {
  conflictingKey,
  isDisputedKey,
  isPublicIdentifier,
  keyHash,
  keyLabel,
  undisputedKey,
} from "../../model/keys.js";
import { type Alias, identifiersOf, isInUse, type KnownEntity } from "../../model/stored/entity.js";
import type { FormerLink, StoredLink } from "../../model/stored/link.js";
import { foldWords } from "../../model/text.js";
import { matchByAuthority } from "../matching/by-authority.js";
import { matchByName } from "../matching/by-name.js";
import type { Scene } from "../matching/matcher.js";
import { matcherFor, namesFit } from "../matching/matchers.js";
import type { Match, Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";
import { SELF, undivided, withDescendants } from "../mentions/mention.js";
import { isTrusted, matchTrustedName } from "../trusted/match.js";
import { admitsByName, keyAwaited } from "../trusted/units.js";
import { isDisputed, withDisputes } from "./disputes.js";
import type { KnownEntities } from "./known-entities.js";
import { isListedPerson, separateKey } from "./one-list.js";
import { PastLinks } from "./past-links.js";
import type { Ruling } from "./ruling.js";
import { storedLink } from "./ruling.js";

export interface LinkedItem {
  readonly links: StoredLink[];
  readonly created: KnownEntity[];
  readonly linked: { readonly mention: Mention; readonly alias: Alias }[];
  /** Curators' decisions on values that the item does not have at present. */
  readonly dormant: readonly FormerLink[];
}

const SAME_AS_BEFORE = "this item had the same name before";

type ChangingScene = Scene & { readonly known: KnownEntities };

/**
 * Decides every mention of one item, and creates or changes entities in memory to suit. A value that has not changed
 * keeps its link, wherever it has moved in its list.
 */
export function linkItem(
  mentions: readonly Mention[],
  previous: readonly StoredLink[],
  former: readonly FormerLink[],
  scene: ChangingScene,
): LinkedItem {
  const { known } = scene;
  const open = withDisputes(reconsidered(keepingDecidedWhole(mentions, previous, former), scene), previous, known);
  return new ItemLinker(scene, new PastLinks(withDescendants(open), previous, former, known)).link(open);
}

function reconsidered(mentions: readonly Mention[], scene: Scene): Mention[] {
  return mentions.map((read) => {
    const mention = matcherFor(read.policy.entity).reconsider?.(read, scene) ?? read;
    const children = reconsidered(mention.children, scene);
    return children.every((child, at) => child === mention.children[at]) ? mention : { ...mention, children };
  });
}

/** A value that a curator has decided as one is not divided afterwards. */
function keepingDecidedWhole(
  mentions: readonly Mention[],
  previous: readonly StoredLink[],
  former: readonly FormerLink[],
): readonly Mention[] {
  if (mentions.every(({ whole }) => whole === null)) return mentions;
  const decided = [...previous, ...former].filter(({ decision }) => decision !== null);
  return mentions.flatMap((mention) => {
    if (!decided.some(({ field, value }) => field === mention.field && value === mention.whole)) return mention;
    return mention.part === 0 ? undivided(mention) : [];
  });
}

class ItemLinker {
  readonly #scene: ChangingScene;
  readonly #known: KnownEntities;
  readonly #past: PastLinks;
  readonly #result: Omit<LinkedItem, "dormant"> = { links: [], created: [], linked: [] };
  readonly #taken = new Map<string, Set<KnownEntity>>();
  readonly #affected = new Set<KnownEntity>();
  /** Entities that have lost an alias. They are renamed last, since a later value may bring the lost name back. */
  readonly #shrunk: KnownEntity[] = [];
  /** The next round's mentions: values that fillers gave and that name entities too, such as an affiliation. */
  #children: Mention[] = [];

  constructor(scene: ChangingScene, past: PastLinks) {
    this.#scene = scene;
    this.#known = scene.known;
    this.#past = past;
  }

  link(mentions: readonly Mention[]): LinkedItem {
    for (const alias of this.#past.changedAliases) this.#release(alias);
    for (let round = mentions; round.length > 0; round = this.#children) {
      this.#children = [];
      this.#linkRound(round);
    }
    for (const alias of this.#past.unclaimedAliases()) this.#release(alias);
    this.#dropUnusedAliases();
    for (const entity of this.#shrunk) this.#known.renameIfUnsaid(entity);
    const { links, created, linked } = this.#result;
    return { links, created, linked, dormant: this.#past.unclaimedDecisions() };
  }

  /** The surest decisions come first, so that a bare name cannot take the entity that an identifier asks for. */
  #linkRound(mentions: readonly Mention[]): void {
    const open = mentions
      .filter((mention) => !(this.#linkAsBefore(mention) || this.#linkAsDecided(mention) || this.#skip(mention)))
      .filter((mention) => !(this.#linkAsAnchored(mention) || this.#linkByAuthority(mention)));
    // Drop the aliases that the item no longer uses. Any earlier, an identifier could not find its entity under a
    // corrected name. Any later, a corrected identifier would conflict with the mistaken one.
    this.#dropUnusedAliases();
    const unmatched = open.filter((mention) => mention.authority.waits || !this.#linkToPastEntity(mention));
    // Authorities are tried again, since one value may make the entity that another's identifier names.
    for (const mention of unmatched) {
      if (!mention.authority.waits && !this.#linkByAuthority(mention)) this.#matchOrCreate(mention);
    }
    for (const mention of unmatched) {
      if (mention.authority.waits && !this.#linkByAuthority(mention)) this.#wait(mention);
    }
  }

  #linkAsBefore(mention: Mention): boolean {
    const kept = this.#past.claim(mention);
    if (kept) this.#record(mention, kept.alias, kept.link);
    return kept !== undefined;
  }

  #linkAsDecided(mention: Mention): boolean {
    const decided = this.#past.claimDecision(mention);
    if (!decided) return false;
    const { entity: home, identifiers, reason = "", decision } = decided;
    const entity = home === null ? undefined : this.#known.follow(home);
    const founder = entity !== undefined && (decided.founder || !isInUse(entity));
    const alias = entity && this.#use(entity, { ...mention, identifiers }, home ?? undefined);
    this.#record(mention, alias, { basis: alias ? "curator" : "skipped", reason, founder, decision });
    return true;
  }

  #skip(mention: Mention): boolean {
    if (mention.skip) this.#record(mention, undefined, { basis: "skipped", reason: mention.skip });
    return mention.skip !== null;
  }

  /**
   * A value that a registry has newly matched stays with its entity, which so gains the identifier. If another entity
   * has that too, the second pass merges them, as a decision that can be undone. Moving the link would leave no trace.
   */
  #linkAsAnchored(mention: Mention): boolean {
    const { matched, identifiers, authority } = mention;
    const isByRegistry = identifiers.length > 0 && identifiers.every(isPublicIdentifier) && !authority.identifier;
    if (!matched || !isByRegistry) return false;
    // An entity that was named after other words of the value, such as a department's, is not what was matched.
    const past = this.#past.claimEntity(
      mention,
      (entity) =>
        !conflictingKey(identifiers, identifiersOf(entity)) &&
        entity.aliases.some(({ name }) => oneHoldsTheOther(name, matched)),
    );
    if (!past) return false;
    const { entity } = past;
    const held = identifiers.find((key) => identifiersOf(entity).includes(key));
    this.#linkTo(
      mention,
      held
        ? { entity, basis: "identifier", reason: `same ${keyLabel(held)}` }
        : { entity, basis: "evidence", reason: SAME_AS_BEFORE },
    );
    return true;
  }

  #linkByAuthority(mention: Mention): boolean {
    const match = mention.identifiers.length > 0 ? matchByAuthority(mention, this.#known) : undefined;
    if (match) this.#linkTo(mention, this.#apartFromNeighbour(mention, match));
    return match !== undefined;
  }

  #apartFromNeighbour(mention: Mention, match: Match): Match {
    if (match.basis !== "identifier" || !this.#takenBeside(mention).has(match.entity)) return match;
    const neighbour = this.#result.linked.find(
      (one) => one.mention.field === mention.field && one.alias.entity === match.entity,
    );
    const entity = neighbour && separateKey(mention, neighbour.alias, this.#known);
    if (!entity) return match;
    this.#result.created.push(entity);
    return {
      entity,
      basis: "new",
      reason: "new researcher: its key and its namesake's stand in one list, so they are two people",
    };
  }

  /** A value that was only respelt, or whose item has come back, keeps its entity even among namesakes. */
  #linkToPastEntity(mention: Mention): boolean {
    const past = this.#past.claimEntity(
      mention,
      (one) => !this.#barred(mention).has(one) && !conflictingKey(mention.identifiers, identifiersOf(one)),
    );
    if (!past) return false;
    const { entity, qualifier } = past;
    // A new parent or funder may mean another entity. Keep the old one only if it is unused and no other matches.
    const isRequalified =
      mention.policy.match === "evidence" && mention.qualifier !== "" && mention.qualifier !== qualifier;
    if (isRequalified && (isInUse(entity) || this.#match(mention).entity)) return false;
    const basis = mention.policy.match === "evidence" && isInUse(entity) ? "evidence" : "name";
    if (!this.#linkByAuthority(mention)) this.#linkTo(mention, { entity, basis, reason: SAME_AS_BEFORE });
    return true;
  }

  #matchOrCreate(mention: Mention): void {
    const { entity: type, create } = mention.policy;
    const verdict = this.#match(mention);
    if (verdict.entity && admitsByName(mention, verdict.entity)) {
      this.#linkTo(mention, verdict);
    } else if (create === false) {
      const awaited = keyAwaited(mention);
      const reason = awaited
        ? "no unit, or more than one, has this name or code; it is linked when a chart says which is meant"
        : `creation is switched off for ${mention.field}, and no existing ${type} matches`;
      this.#record(mention, undefined, { basis: "skipped", reason, awaits: awaited ? keyHash(awaited) : null });
    } else {
      const entity = this.#known.create(type, mention.name, create === "review");
      this.#result.created.push(entity);
      this.#linkTo(mention, {
        entity,
        basis: "new",
        reason: `new ${entity.draft ? "draft " : ""}${type}: ${verdict.reason}`,
      });
    }
  }

  #match(mention: Mention): Verdict {
    const { match, entity: type } = mention.policy;
    if (match === "never") return { reason: "this field never matches by name" };
    const taken = this.#barred(mention);
    if (match === "name") return matchByName(mention, this.#known, taken);
    const verdict = matcherFor(type).match(mention, this.#scene, taken);
    return verdict.entity ? verdict : (matchTrustedName(mention, this.#known) ?? verdict);
  }

  #linkTo(mention: Mention, { entity, basis, reason }: Match): void {
    const past = this.#past.linkTo(mention, entity);
    const founder = !isInUse(entity) || past?.founder === true;
    // A value whose authority is now our entity id keeps the identifiers that it had. A trusted one states its own.
    const alias =
      basis === "entity-id"
        ? this.#use(
            entity,
            isTrusted(mention) ? mention : { ...mention, identifiers: withGained(mention, entity, past) },
            past?.entity ?? mention.authority.key,
          )
        : this.#use(entity, mention, past?.entity ?? undefined);
    if (mention.field === SELF && isTrusted(mention))
      this.#known.change(entity, { draft: false, name: entity.named ? entity.name : mention.name });
    this.#record(mention, alias, { basis, reason, founder });
  }

  #wait(mention: Mention): void {
    const [key = ""] = mention.identifiers;
    const reason = `waiting until some ${mention.policy.entity} has this ${keyLabel(key)}`;
    this.#record(mention, undefined, { basis: "waiting", reason, awaits: keyHash(key) });
  }

  #record(mention: Mention, alias: Alias | undefined, ruling: Ruling): void {
    const link = storedLink(mention, alias?.id ?? null, ruling);
    this.#result.links.push(link);
    if (!alias) return;
    this.#result.linked.push({ mention, alias });
    if (isListedPerson(mention)) this.#takenBeside(mention).add(alias.entity);
    if (link.fills !== null) for (const child of mention.children) this.#children.push(child);
  }

  /** The entities that a name must not lead to: its neighbours', and another's whose identifier it disputes. */
  #barred(mention: Mention): ReadonlySet<KnownEntity> {
    const taken = this.#takenBeside(mention);
    if (!isDisputed(mention)) return taken;
    const holders = mention.identifiers.filter(isDisputedKey).flatMap((key) => this.#known.withKey(undisputedKey(key)));
    return new Set([...taken, ...holders.filter(({ type, name }) => !namesFit(type, mention.name, name))]);
  }

  #takenBeside(mention: Mention): Set<KnownEntity> {
    if (!isListedPerson(mention)) return new Set();
    const { field } = mention;
    const taken = this.#taken.get(field) ?? new Set();
    this.#taken.set(field, taken);
    return taken;
  }

  #use(entity: KnownEntity, mention: Mention, home: string | undefined): Alias {
    this.#affected.add(entity);
    return this.#known.use(entity, mention, home);
  }

  #release(alias: Alias): void {
    this.#known.release(alias);
    this.#affected.add(alias.entity);
  }

  #dropUnusedAliases(): void {
    for (const entity of this.#affected) if (this.#known.dropUnused(entity)) this.#shrunk.push(entity);
    this.#affected.clear();
  }
}

function oneHoldsTheOther(a: string, b: string): boolean {
  const [ours, theirs] = [` ${foldWords(a).join(" ")} `, ` ${foldWords(b).join(" ")} `];
  return ours.includes(theirs) || theirs.includes(ours);
}

/** For a value that carries our entity id: its earlier identifiers, plus one from enrichment unless that conflicts. */
function withGained({ gained }: Mention, { aliases }: KnownEntity, past: FormerLink | undefined): readonly string[] {
  const own = past?.identifiers ?? [];
  if (!gained || own.includes(gained)) return own;
  const stated = aliases.flatMap(({ uses, identifiers }) => (uses > 0 ? identifiers : []));
  return conflictingKey([gained], [...own, ...stated]) ? own : [...own, gained];
}
