import type { XmlListener } from "./archive.js";

/** Collects the text of a cell or a shared string: its value or its runs, but no formula and no phonetic hint. */
export class CellText implements XmlListener {
  #text = "";
  #inValue = false;
  #inHint = false;

  open(name: string): void {
    if (name === "rPh") this.#inHint = true;
    this.#inValue = !this.#inHint && (name === "t" || name === "v");
  }

  text(text: string): void {
    if (this.#inValue) this.#text += text;
  }

  close(name: string): void {
    if (name === "rPh") this.#inHint = false;
    this.#inValue = false;
  }

  /** Returns the text and resets it for the next cell. Excel escapes what XML cannot hold, as in `_x000D_`. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text
      .replace(/_x([0-9a-fA-F]{4})_/g, (_all: string, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
      .replace(/\r\n?/g, "\n");
  }
}
