import { remembered } from "../../model/collections.js";
import { written } from "../../names/people/written-name.js";
import type { Party } from "./party.js";

/** How many researchers in the repository a name fits. Many show that it has several bearers here. */
export interface Bearers {
  researchers: number;
  /** Those with several works. Unlike the others, they are seldom a stray paper of somebody else in the crowd. */
  established: number;
  works: number;
  staff: number;
}

/** The researchers whose names may fit those that are being compared. */
export class Crowd {
  readonly #byName = new Map<string, Set<Party>>();
  readonly #bearers = new Map<string, Bearers>();

  constructor(parties: readonly Party[]) {
    for (const party of parties) this.add(party);
  }

  add(party: Party): void {
    for (const name of party.names) remembered(this.#byName, name, () => new Set()).add(party);
    this.#recount(party, 1);
  }

  remove(party: Party): void {
    for (const name of party.names) this.#byName.get(name)?.delete(party);
    this.#recount(party, -1);
  }

  /** The bearers of a name, other than these two. */
  besides(name: string, ...pair: readonly Party[]): Bearers {
    const others = { ...remembered(this.#bearers, name, () => this.#bearersOf(name)) };
    for (const party of pair)
      if (party.names.some((own) => this.#byName.get(own)?.has(party) && bears(name, own))) count(others, party, -1);
    return others;
  }

  #recount(party: Party, step: 1 | -1): void {
    for (const [name, bearers] of this.#bearers)
      if (party.names.some((own) => bears(name, own))) count(bearers, party, step);
  }

  #bearersOf(name: string): Bearers {
    const parties = new Set<Party>();
    for (const [own, holders] of this.#byName) if (bears(name, own)) for (const party of holders) parties.add(party);
    const bearers = { researchers: 0, established: 0, works: 0, staff: 0 };
    for (const party of parties) count(bearers, party, 1);
    return bearers;
  }
}

/** "Wang, Y." fits too many people to show that "Wang, Yiqun" is crowded. */
function bears(name: string, own: string): boolean {
  const fit = written(name).fitWith(own);
  return fit !== null && (!fit.onlyInitials || written(name).ownFit.onlyInitials);
}

function count(bearers: Bearers, { works, employment }: Party, step: 1 | -1): void {
  bearers.researchers += step;
  bearers.works += step * works;
  if (works > 1) bearers.established += step;
  if (employment) bearers.staff += step;
}
