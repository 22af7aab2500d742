// What a research output originates from: its projects, and its funders with their grant numbers.
import { groupBy } from "../../../model/collections.js";
import { grantNumber, readGrantAgreement } from "../../../model/grants.js";
import { fold } from "../../../model/text.js";
import { each, element, type Markup } from "../markup.js";
import { namedOrgUnit, reference } from "./entities.js";
import { GRANT_TYPE, grantNumbers } from "./grants.js";
import type { PublicItem } from "./public-item.js";

/** All that any copy of the output names, each once. */
export function origins(copies: readonly PublicItem[]): Markup[] {
  const projects = new Set(copies.flatMap((item) => item.projects()));
  return each("OriginatesFrom", [[...projects].map((project) => reference(project, "project")), fundings(copies)]);
}

/** One for each grant, or for a funder without one. */
function fundings(copies: readonly PublicItem[]): Markup[] {
  const rows = copies.flatMap((item) => item.funding());
  const byFunder = groupBy(rows, ({ funder }) => funder && (funder.entity?.id ?? fold(funder.text)));
  return [...byFunder.values()].flatMap((own) => {
    const funder = own[0]?.funder && element("Funder", {}, namedOrgUnit(own[0].funder));
    const written = own.map(({ number = "" }) => readGrantAgreement(number)?.number ?? number).filter(grantNumber);
    const numbers = [...groupBy(written, grantNumber).values()].map((spellings) => spellings.slice(0, 1));
    if (numbers.length === 0) return funder ? [element("Funding", {}, GRANT_TYPE, funder)] : [];
    return numbers.map((number) => element("Funding", {}, GRANT_TYPE, grantNumbers(number), funder));
  });
}
