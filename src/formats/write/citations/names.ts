import { isGroupName } from "../../../names/people/values.js";
import { familyFirst } from "../../../sources/mapping/names.js";

export interface DividedName {
  readonly family: string;
  readonly given: string;
  readonly suffix: string | undefined;
}

/** A person's name in the parts that reference managers keep. Undefined for a name that must stay whole. */
export function divideName(name: string): DividedName | undefined {
  if (isGroupName(name)) return undefined;
  const [family, given, ...rest] = familyFirst(name).split(/\s*,\s*/);
  return family && given ? { family, given, suffix: rest.filter(Boolean).join(" ") || undefined } : undefined;
}

/** "Family, Given, Jr", or the whole name. */
export function invertedName(name: string): string {
  const divided = divideName(name);
  return divided ? [divided.family, divided.given, divided.suffix].filter(Boolean).join(", ") : name;
}
