import { append, groupBy } from "../../../model/collections.js";
import { counted } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { readSwitch } from "../../../runtime/config/switches.js";
import { CannotCarry, type Notes, type Place } from "./notes.js";
import { type Property, splitList, unescaped } from "./properties.js";

export interface Setting<Value> extends Place {
  readonly key: string;
  readonly value: Value;
}

/** A file's layer includes the files that it includes. A higher layer overrides a lower one. */
type Layered = Property & { readonly layer: number };

const SINCE_DSPACE_6 = /^(cris\.(import|ItemAuthority)\.|cris-consumer\.|event\.consumer\.crisconsumer\.|include$)/;
/** Unread keys of these families are listed one by one. The rest of DSpace's settings are only summed up. */
const OUR_BUSINESS =
  /^(choices\.plugin|authority\.required|(cris\.)?(import|DOA?Authority|ItemAuthority|item-reference-resolution)|cris-consumer|event\.consumer\.(cris\w*|referenceresolver)|item-deletion|publication-lookup|orcid|pubmed\w*|crossref|arxiv|ror|datacite|openalex|scopus|wos)\./;
const MOST_NAMED = 8;
const LONGEST_VALUE = 100_000;

/** The settings of DSpace's .cfg files. It remembers which have been read. */
export class DspaceSettings {
  readonly #byKey = new Map<string, Layered[]>();
  readonly #read = new Set<string>(["include", "includeoptional"]);
  readonly #notes: Notes;
  #isSinceDspace6 = false;

  constructor(notes: Notes) {
    this.#notes = notes;
  }

  add(property: Property, layer: number): void {
    append(this.#byKey, property.key, { ...property, layer });
    this.#isSinceDspace6 ||= SINCE_DSPACE_6.test(property.key);
  }

  /** What the pattern's first group catches in each key that it matches. */
  names(pattern: RegExp): string[] {
    return [...new Set([...this.#byKey.keys()].flatMap((key) => pattern.exec(key)?.[1] ?? []))];
  }

  /** The first of these spellings of a key that is set and not empty. */
  text(...keys: string[]): Setting<string> | undefined {
    const stated = this.#take(keys);
    const chosen = this.#choose(stated);
    if (!chosen) return undefined;
    for (const other of stated.filter(({ raw }) => raw !== chosen.raw))
      this.#notes.lost(other, `${other.key} is also set at ${chosen.file}:${chosen.line}, which DSpace would use`);
    const value = this.#notes.attempt(() => unescaped(this.expand(chosen.raw, chosen)));
    return value ? { ...chosen, value } : undefined;
  }

  switch(...keys: string[]): Setting<boolean> | undefined {
    const setting = this.text(...keys);
    const value = setting && readSwitch(setting.value);
    if (setting && value === undefined)
      this.#notes.lost(setting, `${setting.key} must be true or false, not ${quote(setting.value)}`);
    return setting && value !== undefined ? { ...setting, value } : undefined;
  }

  /** A list is written with commas, or by repeating its key. */
  list(...keys: string[]): Setting<string[]> | undefined {
    const stated = this.#take(keys);
    const value = stated.flatMap((one) => this.#notes.attempt(() => splitList(this.expand(one.raw, one))) ?? []);
    return stated[0] && { ...stated[0], value };
  }

  /** Puts each `${key}` in. */
  expand(text: string, at: Place, within: readonly string[] = []): string {
    return text.replace(/\$\{([^${}]*)\}/g, (variable, key: string) => {
      const property = this.#choose(this.#inForce(key));
      if (!property) throw new CannotCarry(at, `${variable} is set in none of the files`);
      const value = within.includes(key) ? undefined : this.expand(property.raw, at, [...within, key]);
      if (value === undefined || value.length > LONGEST_VALUE) throw new CannotCarry(at, `${variable} has no end`);
      this.#read.add(key);
      return value;
    });
  }

  /** Notes the keys that nothing has read, but never their values, among which are passwords. */
  noteUnread(): void {
    const unread = [...this.#byKey.keys()].flatMap((key) =>
      this.#read.has(key) ? [] : this.#inForce(key).slice(0, 1),
    );
    for (const property of unread.filter(({ key }) => OUR_BUSINESS.test(key)))
      this.#notes.lost(property, `${property.key} ${whyUnread(property.key)}`);
    const others = unread.filter(({ key }) => !OUR_BUSINESS.test(key));
    for (const properties of groupBy(others, ({ file }) => file).values()) {
      const named = properties.slice(0, MOST_NAMED).map(({ key }) => quote(key));
      const list = [...named, ...(properties.length > MOST_NAMED ? ["..."] : [])].join(", ");
      if (properties[0]) this.#notes.lost(properties[0], `${counted(properties.length, "other setting")}: ${list}`);
    }
  }

  #take(keys: readonly string[]): Layered[] {
    for (const key of keys) this.#read.add(key);
    const spellings = keys.map((key) => this.#inForce(key)).filter((stated) => stated.length > 0);
    return spellings.sort((a, b) => (b[0]?.layer ?? 0) - (a[0]?.layer ?? 0))[0] ?? [];
  }

  #inForce(key: string): Layered[] {
    const stated = this.#byKey.get(key) ?? [];
    const top = stated.reduce((highest, { layer }) => Math.max(highest, layer), 0);
    return stated.filter(({ layer }) => layer === top);
  }

  /** Up to DSpace 5 a repeated key has its last value. Since then it is a list, of which the first is taken. */
  #choose(stated: readonly Layered[]): Layered | undefined {
    return stated.at(this.#isSinceDspace6 ? 0 : -1);
  }
}

function whyUnread(key: string): string {
  if (/import\.submission\.(?!.*use-template$)|Authority\./.test(key)) return "applies to no field that is controlled";
  return /^(choices|authority|cris|import|event|item-deletion)/.test(key)
    ? "has no counterpart"
    : "is not read; an outside source's address and keys go under `sources`";
}
