import { useRef, useState } from "preact/hooks";
import type { Decision } from "../../model/decision.js";
import type { Answer } from "../../model/review.js";
import { hasStatus, request } from "../api/client.js";
import { refresh } from "../api/queries.js";
import { author } from "../api/session.js";
import { announceError } from "../ui/notices.js";

interface Answers {
  /** True if it was saved. `place` is the question's place in the queue. */
  save(answer: Answer, place: number): Promise<boolean>;
  /** Takes back `last`, and gives the place in the queue at which it was answered. */
  undo(): Promise<number | undefined>;
  /** The last answer that was saved in this view and has not been undone. */
  readonly last: Decision | undefined;
  /** What became of the last request. */
  readonly outcome: string;
  readonly isPending: boolean;
}

/** Saves and undoes answers, one request at a time, so that an undo cannot overtake the answer that it is meant for. */
export function useAnswers(): Answers {
  const saved = useRef<(Decision & { readonly place: number })[]>([]);
  // A second key can be pressed before the state has been rendered, so the guard is not in the state alone.
  const isSending = useRef(false);
  const [isPending, setPending] = useState(false);
  const [outcome, setOutcome] = useState("");

  async function send(work: () => Promise<string>): Promise<boolean> {
    if (isSending.current) return false;
    isSending.current = true;
    setPending(true);
    try {
      setOutcome(await work());
      void refresh();
      return true;
    } catch (error) {
      setOutcome("");
      announceError(error);
      // The question has changed. After any other failure the choices stay, to be mended or sent again.
      if (hasStatus(error, 409) || hasStatus(error, 401)) void refresh();
      return false;
    } finally {
      isSending.current = false;
      setPending(false);
    }
  }

  async function takeBack(decision: Decision): Promise<string> {
    await request("POST", `decisions/${decision.id}/undo`, { body: { author: author() } }).catch((error: unknown) => {
      // Somebody has undone it elsewhere. After an outage, on the other hand, it is still the one to undo.
      if (hasStatus(error, 400)) saved.current.pop();
      throw error;
    });
    saved.current.pop();
    return `Undone: ${decision.summary}`;
  }

  return {
    save: (answer, place) =>
      send(async () => {
        const body = { answers: [answer], author: author() };
        const { decisions } = await request<{ decisions: Decision[] }>("POST", "review/answers", { body });
        saved.current.push(...decisions.map((decision) => ({ ...decision, place })));
        return `Saved: ${decisions[0]?.summary}`;
      }),
    async undo() {
      const last = saved.current.at(-1);
      return last && (await send(() => takeBack(last))) ? last.place : undefined;
    },
    last: saved.current.at(-1),
    outcome,
    isPending,
  };
}
