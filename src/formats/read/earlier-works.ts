import { fold } from "../../model/text.js";
import { fingerprint } from "./item-keys.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** The numbers kept for one id. A key of 0 marks a free slot. */
const [KEY, FILE, LINE, TITLE, MAIN_TITLE, SLOT] = [0, 1, 2, 3, 4, 5];
const SUBTITLE = /[:;.?!]\s|\s[-–—(]|[：—]/;
/** Scopus adds the original title in brackets. */
const TRANSLATION = /(?<=\S)[; ]{1,2}\[[^[\]]{10,}\]\.?$/;

/**
 * Remembers which work had each handle or DOI in the files of one command, to warn when another work reuses it. It is a
 * hash table of fingerprints in one typed array, since a Map of titles would take several times the memory.
 */
export class EarlierWorks {
  readonly #files: string[] = [];
  #slots = new Float64Array(SLOT * 256);
  #count = 0;

  /** Records that this work has the id. Returns where the previous work with that id was, if its title differs. */
  replace(id: string, title: string, { file, line }: Place): Place | undefined {
    if (this.#files.at(-1) !== file) this.#files.push(file);
    if (this.#count * SLOT > 0.75 * this.#slots.length) this.#grow();
    const key = fingerprint(id) || 1;
    const whole = fingerprint(fold(title.replace(TRANSLATION, "")));
    const main = fingerprint(fold(title.split(SUBTITLE, 1)[0] ?? ""));
    const at = this.#slotOf(key);
    const old = this.#slots.slice(at, at + SLOT);
    this.#slots.set([key, this.#files.length - 1, line, whole, main], at);
    if (old[KEY] === 0) this.#count++;
    // Exports often leave out a subtitle, but two different subtitles are two parts of a series.
    else if (old[TITLE] !== whole && old[TITLE] !== main && old[MAIN_TITLE] !== whole) {
      return { file: this.#files[old[FILE] ?? 0] ?? "", line: old[LINE] ?? 0 };
    }
    return undefined;
  }

  #slotOf(key: number): number {
    const slots = this.#slots;
    let at = (key % (slots.length / SLOT)) * SLOT;
    while (slots[at] !== 0 && slots[at] !== key) at = (at + SLOT) % slots.length;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Float64Array(2 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      const key = old[at];
      if (key) this.#slots.set(old.subarray(at, at + SLOT), this.#slotOf(key));
    }
  }
}
