import { userInfo } from "node:os";
import type { Command } from "commander";
import type { Decision, DecisionRequest } from "../../model/decision.js";
import type { Installation } from "../../pipeline/installation.js";
import { followRun, withInstallation } from "../common/commands/open.js";
import { writeJson, writeLines } from "../common/commands/output.js";
import type { Decided } from "./desk.js";

export interface DecisionOptions {
  readonly author?: string;
  readonly json?: boolean;
}

/** Adds a command that makes or undoes a decision. */
export function decisionCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .option("--author <name>", "who decides (default: your account's name)")
    .option("--json", "print {decision} as JSON");
}

export function submit(request: DecisionRequest, options: DecisionOptions): Promise<void> {
  return record(options, async (installation, author) =>
    (await import("./decide.js")).decide(installation, request, author),
  );
}

/** Makes or undoes a decision, waits for the work that follows from it, and prints it. */
export function record(
  { author, json }: DecisionOptions,
  work: (installation: Installation, author: string) => Promise<Decided>,
): Promise<void> {
  return withInstallation(async (installation, signal) => {
    const { decision, run } = await work(installation, author ?? accountName());
    if (run !== undefined) await followRun(installation, run, signal);
    const isSplit = decision.kind === "split" && !decision.undoneAt;
    const created = isSplit && `The new entity is ${decision.entities.at(-1)}.`;
    await (json ? writeJson(decisionJson(decision)) : writeLines([decisionLine(decision), created]));
  });
}

export function decisionJson({ id, ...rest }: Decision): object {
  return { decision: id, ...rest };
}

export function decisionLine({ id, summary, author, madeAt, undoneBy }: Decision): string {
  return `Decision ${id}: ${summary} (${author ?? "automatic"}, ${madeAt.slice(0, 10)}${undoneBy ? `; undone by ${undoneBy}` : ""})`;
}

export function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return "administrator";
  }
}
