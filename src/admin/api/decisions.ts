import { useMutation } from "@tanstack/preact-query";
import type { Decision, DecisionRequest } from "../../model/decision.js";
import { announce, announceError } from "../ui/notices.js";
import { request } from "./client.js";
import { refresh } from "./queries.js";
import { author } from "./session.js";

interface DecideOptions {
  /** The caller shows a refusal itself, beside what was typed. */
  readonly inForm?: boolean;
}

interface Decider {
  /** Does nothing while an earlier decision is under way. */
  decide(decision: DecisionRequest, onSuccess?: (decision: Decision) => void): void;
  readonly isPending: boolean;
  readonly error: Error | null;
}

/** Makes decisions. Each is announced, with a button that undoes it. */
export function useDecide({ inForm }: DecideOptions = {}): Decider {
  const { mutate, isPending, error } = useMutation<Decision, Error, DecisionRequest>({
    mutationFn: (decision) => request<Decision>("POST", "decisions", { body: { ...decision, author: author() } }),
    onSuccess(decision) {
      announce(decision.summary, { label: "Undo", run: () => void undo(decision) });
      void refresh();
    },
    onError: inForm ? undefined : announceError,
  });
  return { decide: (decision, onSuccess) => isPending || mutate(decision, { onSuccess }), isPending, error };
}

/** Says how it went, and never throws. */
export async function undo({ id, summary }: Decision): Promise<void> {
  try {
    await request("POST", `decisions/${id}/undo`, { body: { author: author() } });
    announce(`Undone: ${summary}`);
  } catch (error) {
    announceError(error);
  }
  void refresh();
}
