import { foldWords } from "../../../model/text.js";
import type { Row } from "./row.js";

const LABEL =
  /^((grand|sub) ?)?(totals?|totale|totaal|totalt|sum|summe|summa|suma|gesamt|gesamtergebnis|insgesamt|count)( general)?( \d[\d ]*( (rows?|items?|records?))?)?$/;
const FIGURE = /^[\p{Sc}\s]*-?\d[\d\s.,']*(\p{Sc}|%|rows?|items?|records?)?$/iu;

/** Whether a row is a spreadsheet's sum: it begins with a word such as "Total", and all else in it is figures. */
export function isTotalRow({ cells }: Row): boolean {
  const first = cells.findIndex((cell) => cell !== "");
  const label = cells[first] ?? "";
  if (label.length > 40 || !LABEL.test(foldWords(label).join(" "))) return false;
  const figures = cells.slice(first + 1).filter((cell) => cell !== "");
  // Alone, the word may be a title or a company.
  return figures.length > 0 ? figures.every((cell) => FIGURE.test(cell)) : /\d|:$/.test(label);
}
