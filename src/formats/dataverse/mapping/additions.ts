// The classes of `type: addition`, under metadata2dataverse's names.

import { parseIdentifier, schemeOf } from "../../../model/identifiers.js";
import { quote } from "../../../model/untrusted.js";
import { nearest } from "../../../runtime/config/nearest.js";
import { checkAll, type Entry } from "../../../sources/mapping/entry.js";
import { align, type Cell, type Column, combine, flatColumn, hasValues, mapValues, type Row } from "../column.js";
import { checkTerm, requireTargets, sourcesOf } from "./recipes.js";
import type { Recipe, TargetedEntry } from "./translation.js";

const CLASSES: ReadonlyMap<string, (targeted: TargetedEntry) => Recipe> = new Map([
  ["DateAdder", dateAdder],
  ["IdentifierAdder", identifierAdder],
  ["RoleNameAdder", roleNameAdder],
  // The name that metadata2dataverse's documentation gives it.
  ["ContributorRole", roleNameAdder],
]);

export function addition(targeted: TargetedEntry): Recipe {
  const given: Entry = targeted.entry.member("class");
  const name = given.text();
  const adder = CLASSES.get(name);
  if (!adder) given.fail(`there is no class ${quote(name)}; the nearest is "${nearest(name, [...CLASSES.keys()])}"`);
  return adder(targeted);
}

/** Today's date, if the document has one of the sources. */
function dateAdder(targeted: TargetedEntry): Recipe {
  const sources = sourcesOf(targeted, 1);
  return {
    sources,
    columns: ({ column, today }) => (sources.map(column).some(hasValues) ? [flatColumn("=today", [today])] : []),
  };
}

/** Takes an address such as an ORCID iD's apart. Or one source gives the scheme, and the next a bare identifier. */
function identifierAdder(targeted: TargetedEntry): Recipe {
  const sources = sourcesOf(targeted, 2);
  const [identifier, scheme] = targeted.targets;
  if (scheme && !scheme.vocabulary) targeted.entry.member("target_key").fail(`${scheme.name} has no list of schemes`);
  const terms = new Map(scheme?.vocabulary?.terms.map((term) => [schemeOf(term), term]));
  // By whole words: "ror" is also in "mirror".
  const termIn = (text: string): string | undefined =>
    terms.get((text.match(/[a-z\d]+/gi) ?? []).map(schemeOf).find((word) => terms.has(word)) ?? "");
  const isScheme = (text: string): boolean => terms.has(schemeOf(text));
  const addressIn = (row: Row): Cell => {
    const texts = row.flatMap((cell) => cell ?? []);
    return texts.find((text) => termIn(text) && !isScheme(text)) ?? (texts.every(isScheme) ? null : texts.join("/"));
  };

  return {
    sources,
    columns({ column, warn }) {
      const parts = sources.map(column).filter(hasValues);
      if (parts.length === 0) return [];
      const values = combine(sources.join("\n"), parts, addressIn);
      const identifiers = mapValues(values, (text) => {
        const term = termIn(text);
        if (term) return bareIdentifier(term, text);
        if (!text.startsWith("_:")) warn(`${identifier?.name}: ${quote(text)} names no known scheme, and was left out`);
        return null;
      });
      return [identifiers, mapValues(values, (text) => termIn(text) ?? null)];
    },
  };
}

function bareIdentifier(scheme: string, text: string): string {
  const normal = parseIdentifier(scheme, text)?.id;
  return normal && normal !== text ? normal : (text.split("/").findLast(Boolean) ?? text);
}

interface RoleSource {
  readonly role: string | null;
  /** The path itself, for a name that is plain text, and then its members by name. */
  readonly keys: ReadonlyMap<string, string>;
}

const ROLE_SOURCE = /^(?:([^#]*)#)?(.+?)(?:\.\(([^()]*)\))?$/;
const NAME_MEMBERS = ["name", "familyName", "givenName"];

/** Lists the people of several sources, each written `Role#path.(name,familyName,givenName)`, with their roles. */
function roleNameAdder(targeted: TargetedEntry): Recipe {
  requireTargets(targeted, 2);
  const roles = checkAll(targeted.keys, (key) => roleSourceOf(key, targeted));
  const sources = roles.flatMap(({ keys }) => [...keys.values()]);
  const name = sources.join("\n");
  return {
    sources,
    columns({ column }) {
      const seen = new Set<string>();
      const people = roles.flatMap(({ role, keys }) => {
        const columns: Column[] = [...keys.values()].map(column);
        // `funder[*]` and `funder` are the same path, and a mapping names both.
        const path = JSON.stringify([role, columns[0]?.steps]);
        if (seen.has(path)) return [];
        seen.add(path);
        return namesIn(align(columns), [...keys.keys()]).map((person) => ({ person, role }));
      });
      return [people.map(({ person }) => person), people.map(({ role }) => role)].map((cells) =>
        flatColumn(name, cells),
      );
    },
  };
}

function roleSourceOf(key: Entry, { source, targets: [, target], findings }: TargetedEntry): RoleSource {
  const [, label = "", path = "", list] = ROLE_SOURCE.exec(key.text()) ?? [];
  const role = label === "" || label === "norole" ? null : label;
  if (role) checkTerm(role, target, key, findings);
  const members = (list?.split(",") ?? []).map((member) => member.trim()).filter((one) => NAME_MEMBERS.includes(one));
  const itself = source(path, key);
  return {
    role,
    keys: new Map([["", itself], ...members.map((one) => [one, source(`${path}.${one}`, key)] as const)]),
  };
}

function namesIn(rows: readonly Row[], members: readonly string[]): string[] {
  return rows.flatMap((row) => {
    const [itself, name, family, given] = ["", ...NAME_MEMBERS].map((member) => row[members.indexOf(member)]);
    return (family && given ? `${family}, ${given}` : (family ?? name ?? given ?? itself)) ?? [];
  });
}
