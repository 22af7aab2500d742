import type { Entity, EntityLabel } from "./entity.js";
import type { Page } from "./search.js";

export interface QuestionQuery {
  readonly type?: string | undefined;
  /** Only questions about trusted entities, such as the rows of a staff list. */
  readonly staff?: boolean | undefined;
  /** An orgunit's id or name. Only questions with a side that belongs to it or to one of its sub-units. */
  readonly department?: string | undefined;
  /** Only the question about this entity, whatever its worth, with every doubt that it is a side of. */
  readonly entity?: string | undefined;
  /** Also the minor questions, which are worth too little to be listed otherwise. */
  readonly all?: boolean | undefined;
  /** From 0. */
  readonly page?: number | undefined;
  readonly size?: number | undefined;
}

export interface Paper {
  readonly repository: string;
  readonly item: string;
  readonly title: string | null;
  readonly year: string | null;
}

/** Another entity on a side's papers: a co-author, an affiliation, a journal or a project. */
export interface Companion extends Omit<EntityLabel, "status"> {
  /** Whether it is on the papers of the question's entity and of a group. */
  readonly shared: boolean;
}

/** An entity in a question, with enough to recognise it. */
export interface Side extends Entity {
  readonly trusted: boolean;
  /** The ways in which its name is written, the most used first. */
  readonly names: readonly string[];
  /** How many items name it. */
  readonly paperCount: number;
  readonly firstYear: string | null;
  readonly lastYear: string | null;
  /** The newest few. */
  readonly papers: readonly Paper[];
  /** A few of each type: the shared ones first, then the most frequent. */
  readonly companions: readonly Companion[];
}

/** An entity whose papers may belong to the one that a question is about. */
export interface Group extends Side {
  /** The probability of that, from 0 to 1. */
  readonly score: number;
  /** The evidence, in plain words. */
  readonly reason: string;
}

export interface Question {
  readonly entity: Side;
  /** In order of worth. */
  readonly groups: readonly Group[];
  /** How many papers an answer is expected to move: each group's score times its papers, added up. */
  readonly worth: number;
  /** The number of the last decision when the question was read. Send it back with the answer. */
  readonly asOf: number;
}

export interface QuestionPage extends Page<Question> {
  /** How many minor questions were left out. */
  readonly minor: number;
}

/** The answer to one question. A group that is in neither list stays open. */
export interface Answer {
  readonly entity: string;
  /** The groups to merge into the entity. */
  readonly same?: readonly string[] | undefined;
  /** The groups to keep apart from it. */
  readonly different?: readonly string[] | undefined;
  /** The question's `asOf`. The answer is then refused if a later decision has changed or answered one of its sides. */
  readonly asOf?: number | undefined;
}

/** The years of a side's papers, such as "2019–2024". Empty if none has a date. */
export function yearsOf({ firstYear, lastYear }: Side): string {
  return firstYear === lastYear ? (firstYear ?? "") : `${firstYear}–${lastYear}`;
}
