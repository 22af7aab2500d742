import { each, element, type Markup } from "../markup.js";

const FUNDING_TYPES = "https://www.openaire.eu/cerif-profile/vocab/OpenAIRE_Funding_Types";
const PROJECT_REFERENCE = "https://w3id.org/cerif/vocab/IdentifierTypes#ProjectReference";

/** A Funding must begin with its type. Our sources do not tell grants from gifts or contracts. */
export const GRANT_TYPE: Markup = element("Type", { xmlns: FUNDING_TYPES }, `${FUNDING_TYPES}#Grant`);

export function grantNumbers(numbers: readonly string[]): Markup[] {
  return each("Identifier", numbers, { type: PROJECT_REFERENCE });
}
