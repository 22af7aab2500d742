import { hintsIn } from "../../../model/field-hints.js";
import { valuesOf } from "../../../model/metadata.js";
import type { Sampled } from "./sample.js";

/** A list that names each institution once matches the authors in length by chance, but not this often. */
const LEAST_AGREEMENT = 0.9;
/** How many lists must match when the field's name does not say that it holds affiliations. */
const LEAST_PROOF = 5;

/** The field of people whose affiliations an orgunit field gives, one for each and in their order, if there is one. */
export function fieldInStep(field: string, people: readonly string[], sample: readonly Sampled[]): string | undefined {
  const hints = hintsIn(field);
  if (hints.has("funding") || hints.has("publisher")) return undefined;
  const leastProof = hints.has("affiliation") ? 0 : LEAST_PROOF;
  const fits = people.flatMap((lead) => {
    const lengths = sample
      .map(({ metadata }) => [valuesOf(metadata, field).length, valuesOf(metadata, lead).length] as const)
      .filter(([own]) => own > 0);
    const equal = lengths.filter(([own, theirs]) => own === theirs);
    // One value beside one name is in step whatever it means, so only longer lists can prove anything.
    const proof = equal.filter(([own]) => own > 1).length;
    const against = lengths.filter(([own, theirs]) => theirs > 0 && own !== theirs).length;
    const isInStep = proof >= leastProof && proof >= LEAST_AGREEMENT * (proof + against);
    return isInStep && equal.length > lengths.length / 2 ? { lead, fit: equal.length + proof } : [];
  });
  // "local.advisor.affiliation" is the advisors', however well it fits the authors.
  const named = people.filter((lead) => field.toLowerCase().includes(lead.replace(/^.*\./, "").toLowerCase()));
  const possible = named.length > 0 ? fits.filter(({ lead }) => named.includes(lead)) : fits;
  return possible.sort((one, other) => other.fit - one.fit)[0]?.lead;
}
