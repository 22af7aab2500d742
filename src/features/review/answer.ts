import { type Fault, InputError } from "../../model/errors.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { Installation } from "../../pipeline/installation.js";
import { loadMergeable } from "../../pipeline/load-entities.js";
import { addDecisions, nextDecisionId } from "../../store/decisions.js";
import { holdApart } from "../../store/merges.js";
import { authorName } from "../curation/decide.js";
import { type Desk, type SeveralDecided, severalAtDesk } from "../curation/desk.js";
import { mergeEntities } from "../curation/entities.js";
import { answerSchema, type CheckedAnswer, MOST_ANSWERS } from "./answer-schema.js";
import { OutdatedError, whyOutdated } from "./outdated.js";

/** An answer, with what an error calls its place. */
type PlacedAnswer = CheckedAnswer & { readonly at: string };

/** Saves answers, all or none. Each is one decision, so that one undo takes back all that was said in it. */
export async function answerQuestions(
  installation: Installation,
  given: readonly unknown[],
  by: string,
  places?: readonly string[],
): Promise<SeveralDecided> {
  const author = authorName(by);
  const answers = checked(given, places);
  return severalAtDesk(installation, async (desk) => {
    await loadMergeable(desk.db, desk.planner, { ids: answers.flatMap(idsOf) });
    // All are checked before any is carried out, since the answers of one request may well build on each other.
    const outdated: Fault[] = [];
    for (const answer of answers) {
      const message = await whyOutdated(desk, sidesOf(desk, answer), answer);
      if (message) outdated.push({ at: answer.at, message: `${message} Nothing was saved.` });
    }
    if (outdated.length > 0) throw new OutdatedError(outdated);
    const made: (number | undefined)[] = [];
    for (const answer of answers) made.push(await carryOut(desk, answer, author));
    return made.filter((id) => id !== undefined);
  });
}

function checked(given: readonly unknown[], places: readonly string[] | undefined): PlacedAnswer[] {
  if (!Array.isArray(given) || given.length === 0 || given.length > MOST_ANSWERS)
    throw new InputError(`Give a list of 1 to ${MOST_ANSWERS} answers.`);
  const faults: Fault[] = [];
  const answers = given.flatMap((one, index) => {
    const at = places?.[index] ?? `answers.${index}`;
    const { data, error } = answerSchema.safeParse(one);
    for (const { path, message } of error?.issues ?? [])
      faults.push({ at, message: path.length > 0 ? `${path.join(".")}: ${message}` : message });
    return data ? { ...data, at } : [];
  });
  if (faults.length > 0) throw new InputError(faults);
  return answers;
}

function idsOf({ entity, same, different }: CheckedAnswer): string[] {
  return [entity, ...same, ...different];
}

function sidesOf({ planner }: Desk, answer: PlacedAnswer): KnownEntity[] {
  const sides = idsOf(answer).map((id) => planner.known.get(id) ?? refuse(answer, `There is no entity ${id}.`));
  const [entity] = sides as [KnownEntity];
  const stranger = sides.find(({ type }) => type !== entity.type);
  if (stranger) refuse(answer, `${named(stranger)} is of the type ${stranger.type}, not ${entity.type}.`);
  return sides;
}

/** Returns the decision's number, or nothing if earlier answers of the request have left nothing to do. */
async function carryOut(desk: Desk, answer: PlacedAnswer, author: string): Promise<number | undefined> {
  const { db, planner } = desk;
  const entity = await desk.entity(answer.entity);
  const others = await toMerge(desk, entity, answer);
  const merge = others.length > 0 ? await mergeEntities(desk, { kind: "merge", keep: entity.id, others }) : undefined;
  const different: KnownEntity[] = [];
  for (const id of answer.different) {
    const group = await desk.entity(id);
    if (group === entity) refuse(answer, `Other answers make ${id} the same as ${named(entity)}.`);
    planner.separations.holdApart(entity, group.id);
    planner.separations.holdApart(group, entity.id);
    different.push(group);
  }
  if (!merge && different.length === 0) return undefined;

  const id = await nextDecisionId(db);
  const names = different.map(({ name }) => `"${name}"`).join(", ");
  const apart = names && `${names} ${different.length > 1 ? "are" : "is"} different from "${entity.name}"`;
  const summary = [merge?.summary, apart].filter(Boolean).join("; ");
  // A merge lists only the entities that it joins, since undoing it parts all that it lists.
  const entities = (merge?.entities ?? [entity, ...different]).map((one) => one.id);
  const kind = merge ? "merge" : "distinct";
  await addDecisions(db, [{ id, kind, author, summary, entities, effect: merge?.effect ?? {} }]);
  for (const group of answer.different) await holdApart(db, answer.entity, group, id);
  return id;
}

/** The ids of the groups called the same, without those that earlier answers of the request have already joined. */
async function toMerge(desk: Desk, entity: KnownEntity, answer: PlacedAnswer): Promise<string[]> {
  const { separations } = desk.planner;
  const joined = [entity];
  for (const id of answer.same) {
    const group = await desk.entity(id);
    if (joined.includes(group)) continue;
    // Following such a group would merge two entities of which nobody has said that they are one.
    if (!answer.same.includes(group.id)) refuse(answer, `An earlier answer gives ${id} to ${named(group)}.`);
    const rival = joined.find((one) => separations.apart(one, group));
    if (rival)
      refuse(
        answer,
        `${named(rival)} and ${named(group)} cannot be one: their identifiers conflict, or an answer says that they differ.`,
      );
    joined.push(group);
  }
  const groups = joined.slice(1);
  for (const group of groups) separations.joined(entity, group);
  return groups.map(({ id }) => id);
}

function named({ name, id }: KnownEntity): string {
  return `"${name}" (${id})`;
}

function refuse({ at }: PlacedAnswer, message: string): never {
  throw new InputError([{ at, message: `${message} Nothing was saved.` }]);
}
