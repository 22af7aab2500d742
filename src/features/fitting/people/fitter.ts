import { InputError } from "../../../model/errors.js";
import { valuesOf } from "../../../model/metadata.js";
import { shippedScoring } from "../../../resolve/people/features.js";
import type { Model } from "../../../resolve/scoring/scorer.js";
import type { Fitter, Score } from "../fitter.js";
import type { LabelledFolder } from "../labelled-folder.js";
import { bCubed, bCubedByName, staffFigures } from "./figures.js";
import { fitPeople, scoringOf } from "./fit-people.js";
import { AUTHOR, type LabelledPeople, placeKey } from "./labelled.js";
import { Trial } from "./trial.js";
import { withInitials, withStaff } from "./variants.js";

export const peopleFitter: Fitter = {
  columns: ["item", "place", "person"],
  fit: (folders) => fitPeople(folders.map(labelledPeople)),
  score(folder, model) {
    const set = labelledPeople(folder);
    const initials = withInitials(set);
    return [set, initials, withStaff(initials, set, false)].map((variant) => scorePeople(variant, model));
  },
};

/** With a staff list, the figures are about the papers of its members. */
export function scorePeople(set: LabelledPeople, model: Model | undefined): Score {
  const answers = new Trial(set).run(model ? scoringOf(model) : shippedScoring);
  if (!set.staff)
    return { set: set.name, labelled: answers.length, ...bCubed(answers), f1ByName: bCubedByName(answers).f1 };
  const staff = new Set(set.staff.rows.map(({ id }) => id));
  const labelled = answers.filter(({ person }) => staff.has(person)).length;
  return { set: set.name, labelled, ...staffFigures(answers, staff) };
}

function labelledPeople({ name, items, labels }: LabelledFolder): LabelledPeople {
  const authors = new Map(items.map(({ id, metadata }) => [id, valuesOf(metadata, AUTHOR)]));
  const people = labels.map(({ at, cells: [item = "", place = "", person = ""] }): [string, string] => {
    const fault = (message: string): InputError => new InputError([{ at, message }]);
    if (!authors.has(item)) throw fault(`there is no item "${item}"`);
    if (!/^\d+$/.test(place) || !authors.get(item)?.[Number(place)])
      throw fault(`the item has no ${AUTHOR} at place "${place}"; places count from 0`);
    if (person === "") throw fault("the person is blank");
    return [placeKey(item, Number(place)), person];
  });
  return { name, items, labels: new Map(people) };
}
