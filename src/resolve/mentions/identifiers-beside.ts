import { grantId } from "../../model/grants.js";
import { type Identifier, identifierTexts, parseIdentifier, schemeLabel } from "../../model/identifiers.js";
import { identifierKey } from "../../model/keys.js";
import { quote } from "../../model/untrusted.js";
import { funderOf, namesFunder } from "../projects/funding.js";
import type { ValueContext } from "./fill-context.js";

/** Identifiers end up in database indexes, which cannot take long entries. */
const LONGEST_IDENTIFIER = 500;
const MOST_IDENTIFIERS = 20;

/** The keys of the identifiers that other fields give to a value. `schemes` has the scheme of each field. */
export function identifiersBeside(context: ValueContext, schemes: Readonly<Record<string, string>>): string[] {
  const keys = Object.entries(schemes).flatMap(([field, scheme]) =>
    context
      .beside(field)
      .flatMap(({ value }) => identifierTexts(scheme, value))
      .slice(0, MOST_IDENTIFIERS)
      .flatMap((text) => {
        const identifier = text.length > LONGEST_IDENTIFIER ? null : parse(scheme, text, context);
        if (!identifier)
          context.note(`${quote(text)} in ${field} is not a valid ${schemeLabel(scheme)} and was ignored`);
        return identifier ? identifierKey(identifier) : [];
      }),
  );
  return [...new Set(keys)].sort();
}

function parse(scheme: string, text: string, context: ValueContext): Identifier | null {
  if (scheme !== "grant") return parseIdentifier(scheme, text);
  const funder = funderOf(context);
  if (!funder || namesFunder(text, funder)) return /\d/.test(text) ? parseIdentifier(scheme, text) : null;
  const id = grantId(funder, text);
  return id ? { scheme, id } : null;
}
