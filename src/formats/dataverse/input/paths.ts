// A path is followed a step at a time, since its matches alone would not show which parent lacks a value.
import { remembered } from "../../../model/collections.js";
import { type Cell, type Column, recordOf, type Tree, type Warn } from "../column.js";

export type Select = (from: unknown) => readonly unknown[];

export interface Step {
  readonly select: Select;
  /** The steps that some path takes after this one, by name. */
  readonly next: Map<string, Step>;
}

/** The text of the node that a path ends at. Undefined when it has only parts. */
export type TextOf = (node: unknown, last: Step) => Cell | undefined;

/** The paths of one mapping. What they have in common is compiled once, and followed once in each document. */
export class Paths {
  readonly #first = new Map<string, Step>();
  readonly #paths = new Map<string, { names: readonly string[]; steps: readonly Step[] }>();

  add(key: string, names: readonly string[], compile: (name: string, place: number) => Select): void {
    let choices = this.#first;
    const steps = names.map((name, place) => {
      const step = remembered(choices, name, () => ({ select: compile(name, place), next: new Map() }));
      choices = step.next;
      return step;
    });
    this.#paths.set(key, { names, steps });
  }

  follow(root: unknown, textOf: TextOf, warn: Warn): Map<string, Column> {
    const found = new Map<Step, Map<unknown, readonly unknown[]>>();
    const take = (step: Step, from: unknown): readonly unknown[] => {
      const byParent = remembered(found, step, () => new Map());
      return remembered(byParent, from, () => step.select(from));
    };
    const columns = new Map<string, Column>();
    for (const [key, { names, steps }] of this.#paths) {
      const last = steps.at(-1) as Step;
      const grow = (node: unknown, depth: number): Tree => {
        const step = steps[depth];
        if (step) return take(step, node).map((child) => grow(child, depth + 1));
        const text = textOf(node, last);
        // A mapping may name both a thing and its parts, to take whichever the document has.
        if (text === undefined && last.next.size === 0) warn(`${key}: has parts and no text; name one of the parts`);
        return text ?? null;
      };
      columns.set(key, { steps: names, record: recordOf(names), tree: grow(root, 0) });
    }
    return columns;
  }
}

/** The path with whatever stands in quotes, brackets or parentheses blanked out, so that its structure shows. */
export function outline(path: string): string {
  let depth = 0;
  return path
    .replace(/"[^"]*"|'[^']*'/g, (literal) => `"${"_".repeat(literal.length - 2)}"`)
    .replace(/./gs, (sign) => {
      if (")]".includes(sign)) depth--;
      const shown = depth > 0 ? "_" : sign;
      if ("([".includes(sign)) depth++;
      return shown;
    });
}

/** The pieces of a path that a pattern finds in its outline. */
export function piecesOf(path: string, piece: RegExp): string[] {
  return [...outline(path).matchAll(piece)].map(({ 0: text, index }) => path.slice(index, index + text.length));
}

/** Rewrites what stands outside quotes. */
export function outsideQuotes(path: string, rewrite: (text: string) => string): string {
  return path
    .split(/("[^"]*"|'[^']*')/)
    .map((part, at) => (at % 2 === 0 ? rewrite(part) : part))
    .join("");
}
