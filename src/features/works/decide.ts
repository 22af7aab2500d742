// A decision about works is stored as rulings on pairs of items, since items last while works merge and part.

import type { WorkRequest } from "../../model/decision.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import { quote } from "../../model/untrusted.js";
import type { Db } from "../../store/database.js";
import { describeWorks } from "../../store/read-works.js";
import type { Outcome } from "../curation/outcome.js";
import { type Member, readMembers } from "./queries.js";
import { requireWork } from "./works.js";

interface ChosenWork {
  readonly id: string;
  /** For the decision's summary. */
  readonly name: string;
  readonly members: readonly Member[];
}

type Rulings = NonNullable<Outcome["rulings"]>;

/** The rulings grow with the square of the items. */
const MOST_ITEMS = 200;

export async function decideOnWorks(db: Db, request: WorkRequest): Promise<Outcome> {
  const works = await chosenWorks(db, request.kind === "split-work" ? [request.work] : request.works);
  const [first, ...others] = works;
  const outcome = (summary: string, rulings: Rulings): Outcome => ({ summary, entities: [], effect: {}, rulings });
  if (first && request.kind === "split-work") {
    const leaving = [...new Set(request.items.map((choice) => memberOf(first, choice)))];
    const staying = first.members.filter((member) => !leaving.includes(member));
    if (leaving.length === 0 || staying.length === 0)
      throw new InputError("Choose some of the work's items to split off, but not all of them.");
    const together = between(
      leaving.map((member) => [member]),
      true,
    );
    const summary = `Split ${counted(leaving.length, "item")} off the work ${first.name}`;
    return outcome(summary, [...between([leaving, staying], false), ...together]);
  }

  if (!first || others.length === 0) throw new InputError("These are one work. Give two different ones.");
  const isMerge = request.kind === "merge-works";
  const names = [...new Set(works.map(({ name }) => name))].join(" and ");
  const sides = works.map(({ members }) => members);
  if (sides.flat().length > MOST_ITEMS)
    throw new InputError(`These works have more than ${MOST_ITEMS} items together. Decide on fewer at a time.`);
  return outcome(isMerge ? `Merged the works ${names}` : `Kept the works ${names} apart`, between(sides, isMerge));
}

async function chosenWorks(db: Db, given: readonly string[]): Promise<ChosenWork[]> {
  const ids = new Set<string>();
  for (const id of given) ids.add(await requireWork(db, id));
  const members = await readMembers(db, [...ids]);
  return (await describeWorks(db, [...ids], "administrator")).map(({ id, title }) => ({
    id,
    name: title ? quote(title) : id,
    members: members.filter(({ work }) => work === id),
  }));
}

function memberOf({ id, members }: ChosenWork, choice: { repository?: string | undefined; item: string }): Member {
  const { repository, item } = choice;
  const found = members.filter((one) => one.external_id === item && (repository ?? one.repository) === one.repository);
  if (!found[0])
    throw new NotFoundError(
      `The work ${id} has no item ${quote(item)}${repository ? ` in ${quote(repository)}` : ""}.`,
    );
  if (found.length > 1) throw new InputError(`The work ${id} has several items ${quote(item)}. Name the repository.`);
  return found[0];
}

/** A ruling for every two items from different sides, so that the decision outlasts the loss of any one item. */
function between(sides: readonly (readonly Member[])[], same: boolean): Rulings {
  return sides.flatMap((ours, at) => {
    const theirs = sides.slice(at + 1).flat();
    return ours.flatMap(({ id: x }) => theirs.map(({ id: y }) => ({ a: Math.min(x, y), b: Math.max(x, y), same })));
  });
}
