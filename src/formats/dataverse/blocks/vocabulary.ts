import { groupBy } from "../../../model/collections.js";
import { foldLetters } from "../../../model/text.js";
import { nearest } from "../../../runtime/config/nearest.js";
import { languageCode } from "../../../sources/mapping/languages.js";

const MOST_LISTED = 20;
const END_OF_ADDRESS = /^https?:\/\/\S+[/#]([^/#\s]+)$/;

/** The terms of a controlled field. */
export class Vocabulary {
  readonly terms: readonly string[];
  /** Ends the sentence "... is not". */
  readonly wanted: string;
  readonly #exact: ReadonlyMap<string, string>;
  readonly #isOfLanguages: boolean;
  #loose: ReadonlyMap<string, readonly string[]> | undefined;
  #byLanguage: ReadonlyMap<string | undefined, string> | undefined;

  /** Each entry is a term, followed by its other spellings. */
  constructor(entries: readonly (readonly string[])[], isOfLanguages: boolean) {
    this.terms = entries.map(([term = ""]) => term);
    this.wanted =
      entries.length > MOST_LISTED ? `one of the field's ${entries.length} terms` : `one of ${this.terms.join("; ")}`;
    this.#exact = new Map([
      ...entries.flatMap(([term = "", ...others]) => others.map((other) => [other, term] as const)),
      ...this.terms.map((term) => [term, term] as const),
    ]);
    this.#isOfLanguages = isOfLanguages;
  }

  /** The one term that a text means, if there is one: `DataCollector` is `Data Collector`, and `de-AT` is `German`. */
  find(text: string): string | undefined {
    return (
      this.#exact.get(text) ??
      (this.#isOfLanguages ? this.#language(text) : undefined) ??
      this.#alike(END_OF_ADDRESS.exec(text)?.[1] ?? text)
    );
  }

  nearest(text: string): string {
    return nearest(text.slice(0, 200), this.terms);
  }

  #alike(text: string): string | undefined {
    this.#loose ??= groupBy(this.terms, loosely);
    const alike = this.#loose.get(loosely(text));
    return alike?.length === 1 ? alike[0] : undefined;
  }

  #language(text: string): string | undefined {
    const code = languageCode(text);
    if (code === undefined) return undefined;
    // Dataverse's API lists languages without their codes, so the codes are worked out from the names. Names of up to
    // three letters, such as Ewe, are left out, since they would be read as codes.
    this.#byLanguage ??= new Map(
      this.terms
        .filter((term) => !/^\w{1,3}(-|$)/.test(term))
        .sort((one, other) => other.length - one.length)
        .map((term) => [languageCode(term), term]),
    );
    const spelt = this.#exact.get(code);
    return spelt ?? this.#byLanguage.get(code);
  }
}

/** Ignores case, accents, spaces, commas, hyphens and underscores. Other signs tell C, C++ and C# apart. */
function loosely(text: string): string {
  return foldLetters(text).replace(/[\s_,-]+/g, "");
}
