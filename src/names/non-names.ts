import { fold } from "../model/text.js";

export const NAMES_NOTHING = "the value names nothing";

const FILLERS = new Set(
  `na nd nil none null no unknown undefined unspecified other others various tbd tba notapplicable notavailable
  notspecified notknown notprovided notstated ninguno ninguna nessuno aucun aucune keine`.split(/\s+/),
);
const LONGEST_FILLER = 24;

/** Whether a value is what people type into a form when they have nothing to say. */
export function namesNothing(value: string): boolean {
  return value.length <= LONGEST_FILLER && FILLERS.has(fold(value));
}
