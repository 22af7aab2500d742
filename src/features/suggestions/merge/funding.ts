import { funderKey, grantNumber } from "../../../model/grants.js";
import { fold } from "../../../model/text.js";
import { FUNDER, textKey } from "./comparisons.js";
import type { Comparison } from "./pairing.js";
import type { Row } from "./table.js";

/** One row of funders, projects and grant numbers. What it does not say is empty. */
export interface Funding {
  readonly funder: string;
  readonly project: string;
  readonly number: string;
}

/** Many funders have a grant 123, so a number shorter than this identifies a grant only together with its funder. */
const TELLING_LENGTH = 5;

export function fundingOf(row: Row): Funding | undefined {
  const [funder = "", project = "", number = ""] = [FUNDER, "dc.relation.project", "dc.relation.grantno"].map(
    (field) => row.get(field)?.value,
  );
  if (row.size === 0) return undefined;
  return {
    funder: funder && (funderKey(funder) || textKey(funder)),
    project: textKey(project),
    number: number ? grantNumber(number) || textKey(number) : /\p{Ll}{3}/u.test(project) ? "" : grantNumber(project),
  };
}

export const FUNDINGS: Comparison<Funding> = {
  keys: () => [""],
  fit(ours, theirs) {
    const sameFunder = ours.funder === theirs.funder;
    const sameGrant =
      (ours.number !== "" && ours.number === theirs.number) || (ours.project !== "" && ours.project === theirs.project);
    if (sameGrant && sameFunder) return "identified";
    // Two funders may use one number, and one funder may have two names.
    const byGrant = sameFunder || !ours.funder || !theirs.funder ? "same" : "rival";
    if (sameGrant && (!ours.funder || (theirs.number || theirs.project).length >= TELLING_LENGTH)) return byGrant;
    if (theirs.number.length >= TELLING_LENGTH && ours.project.includes(fold(theirs.number))) return byGrant;
    if (!sameFunder || (ours.number && theirs.number)) return undefined;
    if (!ours.number && !ours.project) return "open";
    if (!theirs.number && !theirs.project) return "compatible";
    // A funder has many projects, so it does not show that a title and a number belong together.
    const twoTitles = ours.project && theirs.project && !ours.number && !theirs.number;
    return twoTitles ? undefined : "rival";
  },
};
