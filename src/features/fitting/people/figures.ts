import { groupBy } from "../../../model/collections.js";
import type { Answer } from "./trial.js";

export interface Figures {
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
}

/** B-cubed: for each mention, how much of its researcher is its person, and how much of its person is there. */
export function bCubed(answers: readonly Answer[]): Figures {
  const people = groupBy(answers, ({ person }) => person);
  let [precision, recall] = [0, 0];
  for (const linked of groupBy(answers, ({ entity }) => entity).values()) {
    for (const [person, { length: both }] of groupBy(linked, (answer) => answer.person)) {
      precision += (both * both) / linked.length;
      recall += (both * both) / (people.get(person)?.length ?? both);
    }
  }
  return figuresOf(precision / answers.length, recall / answers.length);
}

/** The mean over names that occur more than once, so that one prolific author counts no more than anybody else. */
export function bCubedByName(answers: readonly Answer[]): Figures {
  const each = [...groupBy(answers, ({ name }) => name).values()].filter(({ length }) => length > 1).map(bCubed);
  const mean = (figure: keyof Figures): number => each.reduce((sum, one) => sum + one[figure], 0) / each.length;
  return figuresOf(mean("precision"), mean("recall"));
}

/** Of the papers given to members of staff, the share that are theirs; and of theirs, the share that they were given. */
export function staffFigures(answers: readonly Answer[], staff: ReadonlySet<string>): Figures {
  const given = answers.filter((answer) => answer.staff !== undefined);
  const right = given.filter((answer) => answer.staff === answer.person).length;
  return figuresOf(right / given.length, right / answers.filter(({ person }) => staff.has(person)).length);
}

/** With nothing to count, nothing was wrong and nothing missed. */
function figuresOf(...shares: [precision: number, recall: number]): Figures {
  const [precision = 1, recall = 1] = shares.map((share) => (Number.isNaN(share) ? 1 : share));
  return { precision, recall, f1: (2 * precision * recall) / (precision + recall || 1) };
}
