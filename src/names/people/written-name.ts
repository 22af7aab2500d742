import { memoise } from "../../model/memoise.js";
import { type Commonness, commonnessOf, countedTerms } from "./commonness.js";
import { fitNames, type NameFit } from "./fit.js";
import { isInitial, type PersonName, parseName } from "./name.js";
import { keysOfForms, type NameKeys } from "./name-keys.js";

/** How two names fit, and how common the part is that they share. */
export interface Fit {
  readonly kind: NameFit["kind"];
  readonly onlyInitials: boolean;
  readonly commonness: Commonness;
}

/** A name remembers at most this many comparisons, which bounds its memory. */
const MOST_FITS = 300;

/** All that follows from a name's text alone. Each part is worked out when it is first needed. */
export class WrittenName {
  readonly text: string;
  readonly parsed: PersonName;
  #keys: NameKeys | undefined;
  #commonness: Commonness | undefined;
  #countedTerms: readonly string[] | undefined;
  #personKey: string | undefined;
  #ownFit: Fit | undefined;
  #fits: Map<string, Fit | null> | undefined;

  constructor(text: string) {
    this.text = text;
    this.parsed = parseName(text);
  }

  get keys(): NameKeys {
    this.#keys ??= keysOfForms(this.text === "" ? [] : this.parsed.forms);
    return this.#keys;
  }

  /** How common its likeliest form is. */
  get commonness(): Commonness {
    this.#commonness ??= commonnessOf(this.parsed.forms[0], this.parsed.generation);
    return this.#commonness;
  }

  get countedTerms(): readonly string[] {
    this.#countedTerms ??= countedTerms(this.parsed.forms[0], this.commonness);
    return this.#countedTerms;
  }

  /** The family name and the first initial, by which co-authors are looked for. */
  get personKey(): string {
    this.#personKey ??= `${this.parsed.forms[0].family.join("")} ${this.parsed.forms[0].given[0]?.charAt(0) ?? ""}`;
    return this.#personKey;
  }

  /** How much its given names say. */
  get letters(): number {
    return this.parsed.forms[0].given.reduce((sum, word) => sum + word.length, 0);
  }

  get ownFit(): Fit {
    this.#ownFit ??= {
      kind: "same",
      onlyInitials: areInitials(this.parsed.forms[0].given),
      commonness: this.commonness,
    };
    return this.#ownFit;
  }

  /** Adds the terms of each form's family and given name, whose counts are needed to compare it with others. */
  addShareTerms(terms: Set<string>): void {
    this.parsed.forms.forEach((form, at) => {
      const { familyTerm, givenTerm, initialTerm } = at === 0 ? this.commonness : commonnessOf(form);
      terms.add(familyTerm).add(givenTerm).add(initialTerm);
    });
    for (const term of this.countedTerms) terms.add(term);
  }

  fitWith(other: string): Fit | null {
    if (other === this.text) return this.ownFit;
    if (!this.#fits || this.#fits.size >= MOST_FITS) this.#fits = new Map();
    let fit = this.#fits.get(other);
    if (fit === undefined) {
      fit = fitOf(this.parsed, written(other).parsed);
      this.#fits.set(other, fit);
    }
    return fit;
  }
}

export const written: (text: string) => WrittenName = memoise((text) => new WrittenName(text), 8000);

function fitOf(a: PersonName, b: PersonName): Fit | null {
  const found = fitNames(a, b);
  if (!found) return null;
  const commonness = commonnessOf(found.shared, a.generation === b.generation ? a.generation : "");
  return { kind: found.kind, onlyInitials: areInitials(found.shared.given), commonness };
}

export function areInitials(given: readonly string[]): boolean {
  return given.length > 0 && given.every(isInitial);
}
