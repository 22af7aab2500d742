// Loads a labelled set as `cris ingest` would, first pass and second, but in memory and under any scorer.

import { append } from "../../../model/collections.js";
import type { Item } from "../../../model/item.js";
import { keyHash } from "../../../model/keys.js";
import { type Policy, type Strictness, strictestFor } from "../../../model/policy.js";
import type { Block, KnownEntity } from "../../../model/stored/entity.js";
import type { ItemRef } from "../../../model/stored/ref.js";
import { written } from "../../../names/people/written-name.js";
import { Fillers } from "../../../resolve/mentions/fillers.js";
import { type Mention, SELF } from "../../../resolve/mentions/mention.js";
import type { Scoring } from "../../../resolve/people/features.js";
import type { Party } from "../../../resolve/people/party.js";
import { compareMembers, membersOf } from "../../../resolve/plan/blocks.js";
import { type Plan, Planner } from "../../../resolve/plan/planner.js";
import { mentionsWithSelf } from "../../../resolve/trusted/self.js";
import { parseConfig } from "../../../runtime/config/load.js";
import { policyOf } from "../../../runtime/config/settings.js";
import { AUTHOR, type LabelledPeople, placeKey } from "./labelled.js";

/** Who a labelled mention is, and which researcher it was linked to. */
export interface Answer {
  readonly person: string;
  readonly entity: string;
  /** Its family name and initial. */
  readonly name: string;
  /** The member of staff that the researcher is. */
  readonly staff: string | undefined;
}

interface Read {
  readonly ref: ItemRef;
  readonly mentions: readonly Mention[];
}

const POLICY: Policy = new Map([...policyOf(parseConfig({}), {})].filter(([field]) => field === AUTHOR));
const NO_FILLERS = new Fillers([]);

export class Trial {
  readonly set: LabelledPeople;
  readonly #reads: readonly Read[];
  readonly #people = new Map<Mention, string>();
  /** The people behind the labelled links of each alias, in the present run. */
  #byAlias = new Map<number, string[]>();

  constructor(set: LabelledPeople) {
    this.set = set;
    const papers = set.items.map((item) => this.#read("item", item));
    const rows = set.staff?.rows.map((row) => this.#read("row", row)) ?? [];
    const blocks = new Set([...this.#people.keys()].flatMap(({ name }) => written(name).keys.blocks));
    // A name that cannot meet a labelled one need only be counted, which saves most of the time.
    const matters = ({ name }: Mention): boolean => written(name).keys.blocks.some((key) => blocks.has(key));
    this.#reads = (set.staff?.isLoadedFirst ? [...rows, ...papers] : [...papers, ...rows]).map(({ ref, mentions }) => ({
      ref,
      mentions: mentions.map((mention) => (matters(mention) ? mention : { ...mention, skip: "it is not scored" })),
    }));
  }

  /** The people behind a party's labelled mentions, one entry for each mention. It may be asked during a run. */
  peopleOf({ of }: Party): readonly string[] {
    if ("field" in of) return [this.#people.get(of) ?? []].flat();
    return of.flatMap(({ aliases }) => aliases.flatMap(({ id }) => this.#byAlias.get(id) ?? []));
  }

  run(scoring: Scoring): Answer[] {
    const strictness = strictestFor("researcher", this.set.policy ?? POLICY) ?? "normal";
    let count = 0;
    const planner = new Planner({ entityId: () => String(++count).padStart(9, "0"), nextNumber: () => ++count });
    planner.evidence.scoring = scoring;
    this.#byAlias = new Map();
    const linked: { mention: Mention; person: string; alias: number }[] = [];
    const due = new Map<string, Block>();
    const note = ({ touched, counts }: Plan): void => {
      // A term's first count stands in for the stored one. The corpus keeps it up to date from then on.
      for (const [term, added] of counts) planner.evidence.corpus.load(term, added);
      for (const block of touched) due.set(block.key, block);
    };
    const load = (reads: readonly Read[]): void => {
      for (const { ref, mentions } of reads) {
        const content = { body: "{}", issued: null, digest: "", mentions, namings: [] };
        const change = { ...ref, action: "put", arrival: count, run: null, modified: null, field: null } as const;
        note(planner.decide([{ ...change, content }]));
        for (const { field, place, part, alias } of planner.item(ref)?.links ?? []) {
          const mention = mentions.find((one) => one.field === field && one.place === place && one.part === part);
          const [person, entity] = [mention && this.#people.get(mention), planner.known.alias(alias ?? 0)?.entity];
          if (alias === null || !entity) continue;
          planner.separations.addListing(entity, `${ref.externalId} ${field}`);
          if (!mention || person === undefined) continue;
          linked.push({ mention, person, alias });
          append(this.#byAlias, alias, person);
        }
      }
      while (due.size > 0) {
        const blocks = [...due.values()].sort((a, b) => keyHash(a.key) - keyHash(b.key));
        due.clear();
        for (const block of blocks) compare(block, planner, strictness);
        note(planner.takePlan());
      }
    };
    const firstKind = this.#reads[0]?.ref.kind;
    load(this.#reads.filter(({ ref }) => ref.kind === firstKind));
    load(this.#reads.filter(({ ref }) => ref.kind !== firstKind));

    const entityOf = (alias: number): string => planner.known.alias(alias)?.entity.id ?? "";
    const rows = linked.filter(({ mention }) => mention.field === SELF);
    const staff = new Map(rows.map(({ alias, person }) => [entityOf(alias), person]));
    return linked
      .filter(({ mention }) => mention.field !== SELF)
      .map(({ mention, person, alias }) => {
        const entity = entityOf(alias);
        return { person, entity, name: written(mention.name).personKey, staff: staff.get(entity) };
      });
  }

  #read(kind: "item" | "row", item: Item): Read {
    const ref = { kind, repository: "labelled", externalId: kind === "row" ? `researcher:${item.id}` : item.id };
    const mentions = mentionsWithSelf(item, ref, this.set.policy ?? POLICY, NO_FILLERS).map((mention) =>
      // An iD that was typed beside a name would give the answer away.
      kind === "row" || mention.identifiers.length === 0 ? mention : { ...mention, identifiers: [] },
    );
    for (const mention of mentions) {
      const person = kind === "row" ? item.id : this.set.labels.get(placeKey(item.id, mention.place, mention.field));
      if (person !== undefined && mention.part === 0) this.#people.set(mention, person);
    }
    return { ref, mentions };
  }
}

function compare(block: Block, planner: Planner, strictness: Strictness): void {
  const members = membersOf(block, planner.known);
  if (members.length < 2) return;
  const apart = (a: KnownEntity, b: KnownEntity): boolean => planner.separations.apart(a, b);
  const { joins } = compareMembers(block, members, planner, { strictness, apart });
  for (const likeness of joins) planner.join(likeness, false);
}
