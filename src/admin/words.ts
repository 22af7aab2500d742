import type { EntityStatus, Outcome } from "../model/entity.js";

const TYPES = new Map([
  ["researcher", ["Researcher", "Researchers"]],
  ["orgunit", ["Organisation", "Organisations"]],
  ["funder", ["Funder", "Funders"]],
  ["project", ["Project", "Projects"]],
  ["journal", ["Journal", "Journals"]],
]);

const FIELDS = new Map([
  ["dc.contributor.author", "Authors"],
  ["dc.contributor.editor", "Editors"],
  ["dc.contributor.advisor", "Advisors"],
  ["dc.creator", "Creators"],
  ["oairecerif.author.affiliation", "Authors’ affiliations"],
  ["oairecerif.editor.affiliation", "Editors’ affiliations"],
  ["dc.contributor.affiliation", "Affiliations"],
  ["dc.relation.dept", "Departments"],
  ["oairecerif.funder", "Funders"],
  ["dc.relation.project", "Projects"],
  ["dc.relation.journal", "Journals"],
  ["dc.relation.ispartof", "Published in"],
  ["dc.date.issued", "Date issued"],
  ["dc.identifier.doi", "DOI"],
  ["dc.identifier.issn", "ISSN"],
  ["dc.identifier.isbn", "ISBN"],
  ["dc.identifier.uri", "Address"],
  ["self", "Its own record"],
  ["principalaffiliation", "Main affiliation"],
  ["url", "Web page"],
  ["email", "E-mail"],
  ["hindex", "h-index"],
]);

export const STATUS_LABELS: Readonly<Record<EntityStatus, string>> = {
  active: "Active",
  draft: "Draft",
  orphan: "No longer used",
  merged: "Merged",
};

export const OUTCOME_LABELS: Readonly<Record<Outcome, string>> = {
  linked: "Linked",
  waiting: "Waiting",
  skipped: "Not linked",
};

export function typeLabel(type: string): string {
  return TYPES.get(type)?.[0] ?? sentence(type);
}

/** A type of the user's own keeps its name, since its plural cannot be guessed. */
export function typePlural(type: string): string {
  return TYPES.get(type)?.[1] ?? sentence(type);
}

/** "1 journal", "12 researchers". */
export function countOfType(count: number, type: string): string {
  return `${number(count)} ${(count === 1 ? typeLabel(type) : typePlural(type)).toLowerCase()}`;
}

/** What to call a field, a property or a metric: `jobTitle` is "Job title". */
export function fieldLabel(field: string): string {
  const last = field.split(".").at(-1) || field;
  return FIELDS.get(field) ?? sentence(last.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase());
}

/** Messages and reasons come in lower case, to be quoted within other sentences. */
export function sentence(text: string): string {
  // A first word that is a key, such as dc.title or item:main/1, keeps its case.
  return /^\p{Ll}+[.:_]\S/u.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

export function number(count: number): string {
  return count.toLocaleString("en");
}

/** Never 100% while any is missing, nor 0% while there is any. */
export function share(part: number, whole: number): string {
  const percent = Math.round((100 * part) / (whole || 1));
  return `${Math.min(Math.max(percent, part > 0 ? 1 : 0), part < whole ? 99 : 100)}%`;
}
