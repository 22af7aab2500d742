// The `fillers` section: which import source fills the entities of each authority prefix.
import { schemeOf } from "../../model/identifiers.js";
import { isRecord } from "../../model/untrusted.js";
import { readSwitch } from "./switches.js";
import { forms, scalar, section, table, text, visibility } from "./values.js";

const off = scalar<false>("false", () => false);

const fields = scalar<string | readonly string[]>("a field of the source's records, or a list of them", (input) => {
  const names = [input].flat();
  return names.length > 0 && names.every(isFieldName) ? names : undefined;
});
const fieldsOrOff = forms((input) => (readSwitch(input) === false ? off : fields));
const fieldsWithVisibility = section({ field: fields.optional(), visibility: visibility.optional() });

const filler = section({
  /** By default, the prefix's built-in source, or else the source of the same name. */
  source: text.optional(),
  mapping: section({
    properties: table(forms((input) => (isRecord(input) ? fieldsWithVisibility : fieldsOrOff))).optional(),
    identifiers: table(fieldsOrOff).transform(byScheme).optional(),
    names: fieldsOrOff.optional(),
    successor: fieldsOrOff.optional(),
  }).optional(),
});

/** By authority prefix. False fetches nothing for it. */
export const fillers = table(forms((input) => (readSwitch(input) === false ? off : filler))).transform(byScheme);

function isFieldName(name: unknown): name is string {
  return typeof name === "string" && /^\S+\.\S+$/.test(name);
}

function byScheme<Entry>(entries: Record<string, Entry>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(entries).map(([name, entry]) => [schemeOf(name), entry]));
}
