import type { Row } from "../table/row.js";
import type { Attributes, XmlListener } from "./archive.js";
import { CellText } from "./cell-text.js";
import { formatNumber, type NumberFormat } from "./number-format.js";
import type { SharedStrings } from "./shared-strings.js";

/** What a sheet's cells refer to. */
export interface Lookups {
  readonly strings: SharedStrings;
  readonly formats: readonly NumberFormat[];
  readonly from1904: boolean;
}

/** Turns a sheet's XML into rows of text. Empty rows and cells are left out of the XML, so addresses count. */
export class SheetRows implements XmlListener {
  readonly #lookups: Lookups;
  readonly #text = new CellText();
  readonly #rows: Row[] = [];
  #line = 0;
  #cells: string[] = [];
  #fault: string | undefined;
  #column = -1;
  #cell: Attributes | undefined;

  constructor(lookups: Lookups) {
    this.#lookups = lookups;
  }

  open(name: string, attributes: Attributes): void {
    if (this.#cell) {
      this.#text.open(name);
    } else if (name === "row") {
      this.#line = Number(attributes.r) || this.#line + 1;
      this.#cells = [];
      this.#fault = undefined;
      this.#column = -1;
    } else if (name === "c") {
      this.#cell = attributes;
      this.#column = columnOf(attributes.r) ?? this.#column + 1;
    }
  }

  text(text: string): void {
    this.#text.text(text);
  }

  close(name: string): void {
    if (name === "c" && this.#cell) {
      const value = this.#value(this.#cell, this.#text.take());
      if (value !== "") this.#cells[this.#column] = value;
      this.#cell = undefined;
    } else if (name === "row") {
      this.#rows.push({ line: this.#line, cells: Array.from(this.#cells, (cell) => cell ?? ""), fault: this.#fault });
    } else {
      this.#text.close(name);
    }
  }

  /** The rows that have been completed since the last call. */
  take(): Row[] {
    return this.#rows.splice(0);
  }

  #value({ t: type = "n", s: style = "0" }: Attributes, stored: string): string {
    const { strings, formats, from1904 } = this.#lookups;
    if (stored === "") return "";
    switch (type) {
      case "n":
        return formatNumber(stored, formats[Number(style)], from1904);
      case "b":
        return stored === "0" ? "FALSE" : "TRUE";
      case "d":
        return stored.replace(/T00:00:00(\.0+)?Z?$/, "");
      case "s": {
        const text = strings.get(Number(stored));
        if (text === undefined) this.#fault ??= `cell ${this.#column + 1} refers to text that the workbook lacks`;
        return text ?? "";
      }
      default:
        return stored;
    }
  }
}

/** `AB7` is in column 27, counting from 0. */
function columnOf(address = ""): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address)?.[0];
  if (letters === undefined) return undefined;
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
