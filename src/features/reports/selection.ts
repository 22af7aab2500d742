// From what a user asks for to a set of works, and from that to its counts.
import { isUuid } from "../../model/authority.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import { memoise } from "../../model/memoise.js";
import { FUNDER, UNDATED, type WorkCounts, type WorkFilter } from "../../model/outputs.js";
import { quote } from "../../model/untrusted.js";
import { OTHER_TYPE, workTypeNamed } from "../../model/work-type.js";
import { readSurvivors } from "../../store/merges.js";
import type { EntityRow } from "../../store/read-entities.js";
import { entityById } from "../../store/search-entities.js";
import type { Credits, Works } from "./credits.js";
import type { CountedWork } from "./queries.js";

const YEARS = /^(?<from>\d{4})?(?:(?<range>\.\.|[-–])(?<until>\d{4})?)?$/;

const labelOf = memoise((code: string) => (workTypeNamed(code) ?? OTHER_TYPE).label, 1000);

export interface EntityWorks {
  readonly entity: EntityRow;
  /** Its own works or, if it has none, those that it funded. */
  readonly works: Works;
  readonly asFunder: boolean;
}

/** The entity that an id stands for today, if the audience may see it. */
export async function findEntity({ db, audience }: Credits, id: string): Promise<EntityRow> {
  const [survivor] = isUuid(id.toLowerCase()) ? (await readSurvivors(db, [id])).values() : [];
  const isSeen = survivor && (audience !== "public" || survivor.status === "active");
  const entity = isSeen && (await entityById(db, survivor.id));
  if (!entity) throw new NotFoundError(`There is no entity ${id}.`);
  return entity;
}

/** `parameter` names the place where the id was given. */
export async function findUnit(credits: Credits, id: string, parameter: string): Promise<string> {
  const { id: unit, name, type } = await findEntity(credits, id);
  if (type === "orgunit") return unit;
  throw new InputError([{ at: parameter, message: `${quote(name)} is of the type ${type}, and must be an orgunit` }]);
}

export async function entityWorks(credits: Credits, id: string): Promise<EntityWorks> {
  const entity = await findEntity(credits, id);
  const own = await credits.worksOf(entity.id, entity.type);
  const funded = own.size === 0 && entity.type === "orgunit" ? await credits.worksOf(entity.id, FUNDER) : undefined;
  return funded?.size ? { entity, works: funded, asFunder: true } : { entity, works: own, asFunder: false };
}

/** The works that a filter's `with` and `funder` have, among those given. Its year and type are not looked at. */
export async function sharedWith(credits: Credits, filter: WorkFilter, among?: Works): Promise<Works> {
  const sets = among ? [among] : [];
  if (filter.with) sets.push((await entityWorks(credits, filter.with)).works);
  if (filter.funder) sets.push(await credits.worksOf(await findUnit(credits, filter.funder, "funder"), FUNDER));
  const [first = await credits.allWorks(), ...others] = sets;
  return others.length > 0 ? new Set([...first].filter((work) => others.every((set) => set.has(work)))) : first;
}

/** The test for a filter's year and type. Throws an `InputError` if either cannot be read. */
export function yearAndTypeTest({ year, type }: WorkFilter): (work: CountedWork) => boolean {
  const hasYear = year ? yearTest(year) : () => true;
  const code = type ? workTypeNamed(type)?.code : undefined;
  if (type && !code) {
    const message = `${quote(type)} is no type of work; try "Journal article", "Book chapter" or another that a report shows`;
    throw new InputError([{ at: "type", message }]);
  }
  return (work) => hasYear(work.date.slice(0, 4)) && (!code || work.type === code);
}

function yearTest(text: string): (year: string) => boolean {
  if (text === UNDATED) return (year) => year === "";
  const { from = "0000", range, until = range ? "9999" : from } = YEARS.exec(text)?.groups ?? {};
  if (/\d/.test(text) && YEARS.test(text) && from <= until) return (year) => from <= year && year <= until;
  const message = `${quote(text)} must be a year, years such as 2020..2024, 2020.. or ..2019, or "${UNDATED}"`;
  throw new InputError([{ at: "year", message }]);
}

export function countWorks(works: Iterable<CountedWork>): WorkCounts {
  let total = 0;
  const years: Record<string, number> = {};
  const codes = new Map<string, number>();
  for (const { date, type } of works) {
    const year = date.slice(0, 4) || UNDATED;
    total++;
    years[year] = (years[year] ?? 0) + 1;
    codes.set(type, (codes.get(type) ?? 0) + 1);
  }
  const types = [...codes]
    .sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1))
    .map(([code, count]) => [labelOf(code), count]);
  return { works: total, years, types: Object.fromEntries(types) };
}
