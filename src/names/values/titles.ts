// Reads the value of a journal's or a project's field. Neither is divided, since titles hold every separator.
import { readSets } from "../../model/tables.js";
import { fold, tidy } from "../../model/text.js";
import { NAMES_NOTHING, namesNothing } from "../non-names.js";
import { MarkedText } from "./marks.js";
import type { Part } from "./part.js";
import { wording } from "./wording.js";

/** Catalogues add what a journal is, its acronym or its title in another language after " : " and " = ". */
const DESCRIPTION = new RegExp(String.raw` (?:= .*|: (?:\S+ ){0,4}${wording("journal subtitle")}.*)$`, "iu");
const ACRONYM = / : (?:\p{Lu}{3,8})(?: \/ .*)?$/u;
/** What follows an ISSN, once that has been replaced by its mark. */
const MEDIUM = /(?<=[\ue000-\uefff]) ?\(\p{L}[\p{L} -]{2,15}\)/gu;
const STATUSES = readSets("journals/statuses", ["status"]).status;
const NO_FUNDING = new RegExp(wording("no funding"), "iu");

export function readJournalTitle(text: string): Part[] {
  const marked = new MarkedText(text, ["issn"]);
  const { name: taken, identifiers } = marked.take(marked.text.replace(MEDIUM, ""));
  const written = taken.replace(/^In: /, "");
  const name = /[:=]/.test(written) ? written.replace(DESCRIPTION, "").replace(ACRONYM, "") : written;
  const isNoTitle = namesNothing(name) || STATUSES.has(fold(name));
  return [{ name: name || tidy(text), identifiers, skip: isNoTitle ? NAMES_NOTHING : undefined }];
}

export function readProjectTitle(text: string): Part[] {
  const name = tidy(text);
  return [{ name, skip: namesNothing(name) || NO_FUNDING.test(name) ? NAMES_NOTHING : undefined }];
}
