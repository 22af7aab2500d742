import { append } from "../../model/collections.js";
import { type Alias, type KnownEntity, type StoredAlias, sameNaming } from "../../model/stored/entity.js";
import type { FormerLink, StoredLink } from "../../model/stored/link.js";
import { fold } from "../../model/text.js";
import { namesFit } from "../matching/matchers.js";
import type { Mention } from "../mentions/mention.js";
import { isTrusted } from "../trusted/match.js";
import type { KnownEntities } from "./known-entities.js";
import { identifiedPeople } from "./one-list.js";

export function asFormer(
  { field, value, rule, founder, decision, reason, gained }: StoredLink,
  alias: StoredAlias | undefined,
): FormerLink {
  const former = {
    field,
    value,
    entity: alias?.home ?? null,
    identifiers: alias?.identifiers.filter((key) => key !== gained || decision !== null) ?? [],
    qualifier: alias?.qualifier ?? "",
    rule,
    founder,
    decision,
  };
  return decision === null ? former : { ...former, reason };
}

interface KeptLink {
  readonly link: StoredLink;
  readonly alias: Alias | undefined;
}

/** Pairs an item's new mentions with the links that it had. */
export class PastLinks {
  /** The alias of each earlier link whose value has changed or gone. The caller releases them. */
  readonly changedAliases: Alias[] = [];
  readonly #known: KnownEntities;
  readonly #kept = new Map<Mention, KeptLink>();
  readonly #byName = new Map<string, FormerLink[]>();
  readonly #byEntity = new Map<string, FormerLink>();
  /** Decisions on values that the item now writes in another way, or in another field. */
  readonly #rewritten = new Map<Mention, FormerLink>();
  readonly #identified: ReadonlySet<string>;

  constructor(
    mentions: readonly Mention[],
    previous: readonly StoredLink[],
    former: readonly FormerLink[],
    known: KnownEntities,
  ) {
    this.#known = known;
    this.#identified = identifiedPeople(previous.length > 0 ? mentions : [], known);
    for (const link of former) this.#remember(link);
    if (previous.length > 0) this.#pairRepeats(mentions, previous);
    if (this.#byName.size > 0) this.#pairRewritten(mentions);
  }

  /** The earlier link of this mention, if the value has not changed. Each link is handed out once. */
  claim(mention: Mention): KeptLink | undefined {
    const kept = this.#kept.get(mention);
    if (kept) this.#kept.delete(mention);
    return kept;
  }

  /** A curator's decision on this value, made when it was spelt differently or before it was last removed. */
  claimDecision(mention: Mention): FormerLink | undefined {
    const rewritten = this.#rewritten.get(mention);
    const links = this.#sameName(rewritten ?? mention);
    const at = rewritten
      ? links.indexOf(rewritten)
      : links.findIndex(
          (link) =>
            link.decision !== null && (link.entity === null || this.#entityOf(link)?.type === mention.policy.entity),
        );
    return at < 0 ? undefined : links.splice(at, 1)[0];
  }

  /** Decisions on values that the item does not have at present. */
  unclaimedDecisions(): FormerLink[] {
    const unreached = [...this.#kept.values()].map(({ link, alias }) => asFormer(link, alias));
    return [...this.#byName.values(), unreached].flat().filter(({ decision }) => decision !== null);
  }

  /** The aliases of unchanged links that were not claimed, because the value that gave them no longer fills. */
  unclaimedAliases(): Alias[] {
    return [...this.#kept.values()].flatMap(({ alias }) => alias ?? []);
  }

  /**
   * The entity to which the item linked this name before, as far as the field's present rule allows keeping it, and the
   * qualifier that the name had then. Each past link serves one mention, so that namesakes get one entity each.
   */
  claimEntity(
    mention: Mention,
    fits: (entity: KnownEntity) => boolean,
  ): { entity: KnownEntity; qualifier: string } | undefined {
    const { match, entity: type } = mention.policy;
    const links = this.#sameName(mention);
    const usable = links.flatMap((link) => {
      const entity = this.#entityOf(link);
      const isAllowed = link.rule === match || (link.founder && match !== "name");
      return isAllowed && entity?.type === type && fits(entity) && !hasLostItsGrounds(mention, link, entity)
        ? [{ link, entity, qualifier: link.qualifier }]
        : [];
    });
    const found = usable.find(({ qualifier }) => qualifier === mention.qualifier) ?? usable[0];
    if (found) links.splice(links.indexOf(found.link), 1);
    return found;
  }

  /** The link that this field of the item had to an entity, if it has changed. */
  linkTo({ field }: Mention, entity: KnownEntity): FormerLink | undefined {
    return this.#byEntity.size > 0 ? this.#byEntity.get(`${field}\n${entity.id}`) : undefined;
  }

  #pairRepeats(mentions: readonly Mention[], previous: readonly StoredLink[]): void {
    const byText = new Map<string, KeptLink[]>();
    for (const link of previous) {
      const alias = link.alias === null ? undefined : this.#known.alias(link.alias);
      if (alias || link.decision !== null) append(byText, `${link.field}\n${link.value}`, { link, alias });
    }
    // Namesakes in one list are told apart by what they gave, and only then by their order.
    this.#pair(mentions, byText, (mention, { link }) => link.fills === mention.fills);
    this.#pair(mentions, byText, () => true);
    for (const { link, alias } of [...byText.values()].flat()) {
      if (alias) this.changedAliases.push(alias);
      this.#remember(asFormer(link, alias));
    }
  }

  #pairRewritten(mentions: readonly Mention[]): void {
    const decided = [...this.#byName.values()].flat().filter(({ decision }) => decision !== null);
    if (decided.length === 0) return;
    const changed = mentions.filter((mention) => !this.#kept.has(mention) && !mention.skip);
    const spokenFor = new Set(changed.flatMap((mention) => this.#sameName(mention)));
    const fresh = changed.filter((mention) => this.#sameName(mention).length === 0);
    for (const link of decided.filter((one) => !spokenFor.has(one))) {
      const type = this.#entityOf(link)?.type;
      const [only, ...others] = fresh.filter(
        ({ field, value, policy }) =>
          (type ? type === policy.entity : field === link.field) && namesFit(policy.entity, value, link.value),
      );
      if (only && others.length === 0 && !this.#rewritten.has(only)) this.#rewritten.set(only, link);
    }
  }

  #pair(
    mentions: readonly Mention[],
    byText: Map<string, KeptLink[]>,
    prefer: (mention: Mention, kept: KeptLink) => boolean,
  ): void {
    for (const mention of mentions) {
      if (this.#kept.has(mention)) continue;
      const links = byText.get(`${mention.field}\n${mention.value}`) ?? [];
      const at = links.findIndex((kept) => prefer(mention, kept) && this.#repeats(mention, kept));
      const [kept] = at < 0 ? [] : links.splice(at, 1);
      if (kept) this.#kept.set(mention, kept);
    }
  }

  #repeats(mention: Mention, { link, alias }: KeptLink): boolean {
    if (alias && alias.entity.type !== mention.policy.entity) return false;
    if (link.decision !== null) return true;
    if (mention.skip || !alias || alias.isOutdated) return false;
    const bare = mention.identifiers.length === 0;
    // A value without identifiers yields its entity to one in its list that has them, unless a merge joined the two.
    if (
      bare &&
      this.#identified.size > 0 &&
      this.#identified.has(`${mention.field} ${alias.entity.id}`) &&
      !isMerged(alias.entity)
    )
      return false;
    // When the repository replaces its own key with our entity id, the link stays, and so does the key on its alias.
    const named = mention.authority.key ? this.#known.follow(mention.authority.key) : undefined;
    if (named?.type === alias.entity.type) {
      // The id may be one that the repository copied before a merge was undone. If it is unchanged, the link stays.
      const isOutdated = link.authority === mention.rawAuthority && !sameNaming(mention, alias);
      return (
        (named === alias.entity || isOutdated) &&
        (isTrusted(mention) ? sameNaming(mention, alias) : gainsTheSame(mention, link, alias))
      );
    }
    if (link.basis === "entity-id" || !sameNaming(mention, alias)) return false;
    return link.rule === mention.policy.match || link.basis === "identifier";
  }

  #sameName({ field, value }: Mention | FormerLink): FormerLink[] {
    return (this.#byName.size > 0 && this.#byName.get(`${field}\n${fold(value)}`)) || [];
  }

  #entityOf({ entity }: FormerLink): KnownEntity | undefined {
    return entity === null ? undefined : this.#known.follow(entity);
  }

  #remember(link: FormerLink): void {
    append(this.#byName, `${link.field}\n${fold(link.value)}`, link);
    const entity = this.#entityOf(link);
    if (entity) this.#byEntity.set(`${link.field}\n${entity.id}`, link);
  }
}

/**
 * Whether a value must leave its entity because it has lost the identifier that it shared with the entity's other
 * links. It must if the repository rejected that identifier, or if its name fits none of theirs.
 */
function hasLostItsGrounds(mention: Mention, past: FormerLink, { type, aliases }: KnownEntity): boolean {
  if (past.identifiers.every((key) => mention.identifiers.includes(key))) return false;
  const others = aliases.filter(({ home, uses }) => home === past.entity && uses > 0);
  if (!others.some(({ identifiers }) => identifiers.some((key) => past.identifiers.includes(key)))) return false;
  return mention.authority.isRejected === true || !others.some(({ name }) => namesFit(type, mention.name, name));
}

function gainsTheSame({ gained }: Mention, link: StoredLink, alias: Alias): boolean {
  return link.gained === null ? !gained || alias.identifiers.includes(gained) : link.gained === gained;
}

function isMerged({ id, aliases }: KnownEntity): boolean {
  return aliases.some(({ home }) => home !== id);
}
