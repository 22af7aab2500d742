import { groupBy } from "../../model/collections.js";
import type { Entity, PropertyValue } from "../../model/entity.js";
import { fold } from "../../model/text.js";
import type { Scene } from "../../resolve/matching/matcher.js";
import { fitName, standIn } from "./name-fit.js";
import { type Fact, readAs } from "./question.js";

/** What a row's facts say about one entity. Each list names properties. */
export interface FactFit {
  readonly agreeing: readonly string[];
  readonly differing: readonly string[];
}

const AFFILIATIONS = ["affiliation", "principalaffiliation", "dept"];
const ORGUNITS = [...AFFILIATIONS, "parent", "funder", "publisher"];

/** Whether a property can tell namesakes apart, as a country or a keyword cannot. */
export function isTelling(property: string): boolean {
  return property === "email" || ORGUNITS.includes(property);
}

/** Facts are compared by property, and one that agrees is enough. A property that the entity lacks says nothing. */
export function fitFacts(facts: readonly Fact[], entity: Entity, scene: Scene): FactFit {
  const [agreeing, differing]: [string[], string[]] = [[], []];
  for (const [property, stated] of groupBy(facts, (fact) => fact.property)) {
    const held = propertyValues(entity, property);
    const agrees = stated.some((fact) => held.some((value) => isSame(fact, value, scene)));
    if (held.length > 0) (agrees ? agreeing : differing).push(property);
  }
  return { agreeing, differing };
}

/** Sources file an affiliation under different names, and `affiliation` stands for them all. */
export function propertyValues({ properties }: Entity, property: string): PropertyValue[] {
  const names = property === "affiliation" ? AFFILIATIONS : [property];
  return names.flatMap((name) => (Object.hasOwn(properties, name) && properties[name]) || []);
}

function isSame({ property, text, entity }: Fact, { value, authority }: PropertyValue, scene: Scene): boolean {
  if (entity && entity === authority) return true;
  if (fold(text) === fold(value)) return true;
  if (!ORGUNITS.includes(property)) return false;
  const [ours, theirs] = [text, value].map((name) => readAs("orgunit", "institution", name));
  const fit = ours && theirs && fitName(ours, standIn(theirs), scene);
  return fit !== undefined && fit.grade !== "weak";
}
