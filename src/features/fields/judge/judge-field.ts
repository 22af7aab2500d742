// Whether a field names entities. Its name says which types are possible, and its values must bear one out. The less
// the name says, the plainer the values have to be.

import { type Hint, hintsIn } from "../../../model/field-hints.js";
import { readTitle } from "../../../names/journals/title.js";
import { type Look, lookOf } from "./value-looks.js";

export interface Judgement {
  readonly entity: string;
  readonly reason: string;
  /** Whether it names projects by their numbers, and not by their titles. */
  readonly holdsCodes: boolean;
}

/** The share of a field's values that have any of these looks. */
type Share = (...looks: readonly Look[]) => number;

/** One way in which a field can turn out to name entities. */
interface Rule {
  readonly entity: string;
  /** The name must have one of these. */
  readonly hints: readonly Hint[];
  /** What the values are then said to read as, and the looks that count towards that. */
  readonly readAs: string;
  readonly looks: readonly Look[];
  holds(share: Share, besideIssn: boolean): boolean;
}

const PEOPLE: readonly Look[] = ["person", "maybePerson"];
const NAMES: readonly Look[] = ["organisation", "journal", "name", ...PEOPLE];
const ORGANISATIONS: readonly Hint[] = ["affiliation", "unit", "organisation", "funding"];
const TYPED: readonly Hint[] = ["person", "project", "journal", ...ORGANISATIONS];
/** With fewer different values than this, they prove nothing by themselves. */
const FEWEST_VALUES = 3;
const NUMBERED = /^(?=.{0,40}$).*\d{3}/;

const people = { entity: "researcher", readAs: "people", looks: PEOPLE };
const organisations = { entity: "orgunit", readAs: "organisations", looks: ["organisation"] } as const;
const journals = { entity: "journal", readAs: "titles of journals", looks: ["journal"] } as const;
const grants = { entity: "project", readAs: "grant numbers", looks: ["grant", "code"] } as const;
const names = { readAs: "names", looks: NAMES };

/** The first that holds decides, so values that speak for themselves come before those that are merely names. */
const BY_NAME: readonly Rule[] = [
  { ...grants, hints: ["project", "funding"], holds: (share) => share("grant", "code") >= 0.6 },
  { ...journals, hints: ["journal", "source"], holds: (share) => share("journal") >= 0.25 && areNamesOfThings(share) },
  {
    ...organisations,
    hints: [...ORGANISATIONS, "person", "contributor"],
    holds: (share) => share("organisation") >= 0.6,
  },
  { ...people, hints: ["person", "contributor"], holds: (share) => share(...PEOPLE) >= 0.6 && share("person") >= 0.3 },
  { ...names, entity: "orgunit", hints: ["affiliation", "unit", "organisation"], holds: areNamesOfThings },
  { ...people, hints: ["person"], holds: (share) => share(...PEOPLE) >= 0.7 },
  {
    ...names,
    entity: "orgunit",
    hints: ["funding"],
    holds: (share) => areNamesOfThings(share) && share("organisation") > 0,
  },
  {
    entity: "project",
    readAs: "titles or numbers of projects",
    looks: [...NAMES, "grant", "code"],
    hints: ["project"],
    holds: (share) => share(...NAMES, "grant", "code") >= 0.7 && share("person") < 0.5,
  },
  { ...names, entity: "orgunit", hints: ["funding"], holds: areNamesOfThings },
  { ...names, entity: "journal", hints: ["journal"], holds: areNamesOfThings },
  {
    ...names,
    entity: "journal",
    readAs: "titles that go with the items' ISSNs",
    hints: ["source"],
    holds: (share, besideIssn) => besideIssn && areNamesOfThings(share) && share("organisation") < 0.5,
  },
];

const FULL_GRANTS: Omit<Rule, "hints"> = { ...grants, holds: (share) => share("grant") >= 0.9 };

const BY_VALUES_ALONE: readonly Omit<Rule, "hints">[] = [
  FULL_GRANTS,
  { ...people, holds: (share) => share(...PEOPLE) >= 0.85 && share("person") >= 0.6 },
  { ...organisations, holds: (share) => share("organisation") >= 0.7 },
  { ...journals, holds: (share) => share("journal") >= 0.4 && share(...NAMES) >= 0.9 },
];

/**
 * Judges a field by its name and some of its values, each given once. `besideIssn` says that the values go together
 * with the items' ISSNs. Undefined for a field that names no entities, or may not.
 */
export function judgeField(field: string, values: readonly string[], besideIssn = false): Judgement | undefined {
  const hints = hintsIn(field);
  const rules = rulesFor(hints, values.length);
  if (rules.length === 0 || values.length === 0) return undefined;
  const whole = shareAmong(values);
  // The journal matcher takes the volume and pages off a title, so they do not count against it.
  const titles =
    hints.has("journal") || hints.has("source") ? shareAmong(values.map((one) => readTitle(one).name)) : whole;
  const shareFor = ({ entity }: Pick<Rule, "entity">): Share => (entity === "journal" ? titles : whole);
  const rule = rules.find((one) => one.holds(shareFor(one), besideIssn));
  if (!rule) return undefined;
  const finding = `${Math.round(100 * shareFor(rule)(...rule.looks))}% of its values read as ${rule.readAs}`;
  return {
    entity: rule.entity,
    reason: "hints" in rule ? `its name fits, and ${finding}` : finding,
    holdsCodes: rule.entity === "project" && values.filter((one) => NUMBERED.test(one)).length > values.length / 2,
  };
}

function shareAmong(values: readonly string[]): Share {
  const looks = values.map(lookOf);
  return (...wanted) => looks.filter((look) => wanted.includes(look)).length / looks.length;
}

function rulesFor(hints: ReadonlySet<Hint>, valueCount: number): readonly Omit<Rule, "hints">[] {
  const among = (wanted: readonly Hint[]): Hint[] => wanted.filter((hint) => hints.has(hint));
  const withHint = (wanted: readonly Hint[]): Rule[] =>
    BY_NAME.filter((rule) => rule.hints.some((hint) => wanted.includes(hint)));
  if (hints.has("never")) return [];
  if (hints.has("publisher")) return withHint(among(["unit", "organisation"]));
  const typed = among(TYPED);
  if (typed.length > 0) return withHint(typed);
  // OpenAIRE has repositories put grants in dc.relation, where nothing else is an entity.
  if (hints.has("other")) return [FULL_GRANTS];
  if (hints.size > 0) return withHint([...hints]);
  return valueCount >= FEWEST_VALUES ? BY_VALUES_ALONE : [];
}

function areNamesOfThings(share: Share): boolean {
  return share(...NAMES) >= 0.7 && share("person") < 0.5;
}
