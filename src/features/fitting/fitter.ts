import type { Model } from "../../resolve/scoring/scorer.js";
import type { LabelledFolder } from "./labelled-folder.js";

/** How well a matcher does on one labelled set. */
export interface Score {
  readonly set: string;
  /** How many labelled values were scored. */
  readonly labelled: number;
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  /** For researchers: F1 with each name counted once, however many papers it has. */
  readonly f1ByName?: number;
}

/** What `cris matcher` needs of a matcher that has a fitted scorer. */
export interface Fitter {
  /** The columns that labels.tsv must have. */
  readonly columns: readonly string[];
  fit(folders: readonly LabelledFolder[]): Model | Promise<Model>;
  /** Without a model it scores the one that is shipped. */
  score(folder: LabelledFolder, model: Model | undefined): Score[] | Promise<Score[]>;
}
