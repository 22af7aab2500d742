import { fingerprint } from "../../formats/read/item-keys.js";
import { fold } from "../../model/text.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Earlier extends Place {
  /** True if both records have titles, and those differ. */
  readonly isOtherWork: boolean;
}

/** The numbers kept for one id. A key of 0 marks a free slot. */
const [KEY, FILE, LINE, TITLE, MAIN_TITLE, SLOT] = [0, 1, 2, 3, 4, 5];
const SUBTITLE = /[:;.?!]\s|\s[-–—(]|[：—]/;
/** Scopus adds the original title in brackets. */
const TRANSLATION = /(?<=\S)[; ]{1,2}\[[^[\]]{10,}\]\.?$/;

/**
 * Remembers the ids that one load has brought, with the place and title of each. It is a hash table of fingerprints in
 * one typed array, since a Map of ids and titles would take several times the memory.
 */
export class EarlierWorks {
  readonly #files: string[] = [];
  #slots = new Float64Array(SLOT * 256);
  #count = 0;

  has(id: string): boolean {
    return this.#slots[this.#slotOf(keyOf(id))] !== 0;
  }

  /** Records that this work has the id. Returns the previous record with that id, if there was one. */
  replace(id: string, title: string, { file, line }: Place): Earlier | undefined {
    if (this.#files.at(-1) !== file) this.#files.push(file);
    if (this.#count * SLOT > 0.75 * this.#slots.length) this.#grow();
    const key = keyOf(id);
    const [full, short] = [title.replace(TRANSLATION, ""), title.split(SUBTITLE, 1)[0] ?? ""];
    const whole = title === "" ? 0 : fingerprint(fold(full));
    const main = short === full ? whole : fingerprint(fold(short));
    const at = this.#slotOf(key);
    const old = this.#slots.slice(at, at + SLOT);
    this.#slots.set([key, this.#files.length - 1, line, whole, main], at);
    if (old[KEY] === 0) {
      this.#count++;
      return undefined;
    }
    // Exports often leave out a subtitle, but two different subtitles are two parts of a series.
    const titlesAgree = old[TITLE] === whole || old[TITLE] === main || old[MAIN_TITLE] === whole;
    const isOtherWork = whole !== 0 && old[TITLE] !== 0 && !titlesAgree;
    return { file: this.#files[old[FILE] ?? 0] ?? "", line: old[LINE] ?? 0, isOtherWork };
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

/** Ids that differ in case are different items, and `fingerprint` alone would not tell them apart. */
function keyOf(id: string): number {
  return fingerprint(id.replace(/\p{Lu}/gu, "^$&")) || 1;
}
