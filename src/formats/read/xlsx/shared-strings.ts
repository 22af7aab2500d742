import { readSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { openScratchFile } from "../input-file.js";
import type { Archive } from "./archive.js";
import { CellText } from "./cell-text.js";

const CHARACTERS_IN_MEMORY = 8 * 1024 * 1024;

/** Cells refer to a workbook's text by number, in any order. What does not fit in memory waits in a scratch file. */
export class SharedStrings {
  readonly #inMemory: string[] = [];
  /** Where each string in the scratch file starts, and the last one ends. */
  readonly #offsets: number[] = [0];
  #room = CHARACTERS_IN_MEMORY;
  #scratch: FileHandle | undefined;

  async load(archive: Archive, path: string): Promise<void> {
    const cell = new CellText();
    const strings: string[] = [];
    const chunks = archive.stream(path, {
      open: (name) => cell.open(name),
      text: (text) => cell.text(text),
      close: (name) => (name === "si" ? strings.push(cell.take()) : cell.close(name)),
    });
    for await (const _fraction of chunks) await this.#add(strings.splice(0));
  }

  get(index: number): string | undefined {
    if (index < this.#inMemory.length) return this.#inMemory[index];
    const start = this.#offsets[index - this.#inMemory.length];
    const end = this.#offsets[index - this.#inMemory.length + 1];
    if (!this.#scratch || start === undefined || end === undefined) return undefined;
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(this.#scratch.fd, bytes, 0, bytes.length, start);
    return bytes.toString("utf16le");
  }

  async close(): Promise<void> {
    await this.#scratch?.close();
  }

  async #add(strings: readonly string[]): Promise<void> {
    if (this.#room > 0) {
      for (const text of strings) this.#room -= text.length + 16;
      this.#inMemory.push(...strings);
      return;
    }
    for (const text of strings) this.#offsets.push((this.#offsets.at(-1) ?? 0) + 2 * text.length);
    this.#scratch ??= await openScratchFile();
    await this.#scratch.appendFile(strings.join(""), "utf16le");
  }
}
