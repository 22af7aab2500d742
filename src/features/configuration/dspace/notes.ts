/** A line of one of DSpace's files. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Note extends Place {
  /** `lost`: it is not in our configuration. `remark`: nothing is lost, but it may surprise. */
  readonly kind: "lost" | "remark";
  readonly message: string;
}

/** One setting or bean cannot be carried over. The others still can. */
export class CannotCarry extends Error {
  readonly at: Place;

  constructor(at: Place, message: string) {
    super(message);
    this.at = at;
  }
}

/** What to tell the user about the DSpace files that they import. */
export class Notes {
  readonly #notes = new Map<string, Note>();

  lost(at: Place, message: string): void {
    this.#add({ file: at.file, line: at.line, kind: "lost", message });
  }

  remark(at: Place, message: string): void {
    this.#add({ file: at.file, line: at.line, kind: "remark", message });
  }

  /** Runs one step, and notes it as lost if it cannot be carried over. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof CannotCarry)) throw error;
      this.lost(error.at, error.message);
      return undefined;
    }
  }

  /** By file and line. */
  list(): Note[] {
    return [...this.#notes.values()].sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
  }

  /** Drops repeats, which arise because a global setting or a shared bean is read once for each field. */
  #add(note: Note): void {
    this.#notes.set(JSON.stringify(note), note);
  }
}
