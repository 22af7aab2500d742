import type { VNode } from "preact";
import type { Problem } from "../../model/reports.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { identifierLabel, Time } from "../ui/text.js";
import { Badge, type Tone } from "../ui/view.js";
import { sentence } from "../words.js";

const STATES: Readonly<Record<Problem["state"], { tone: Tone; label: string; advice: string }>> = {
  failed: { tone: "bad", label: "Failed", advice: "It stays as it is until the cause is put right and you retry." },
  waiting: { tone: "warn", label: "Waiting", advice: "It is tried again by itself until it goes through." },
  "not-found": { tone: "plain", label: "Not found", advice: "Check the identifier in the repository." },
};

interface Props {
  readonly problem: Problem;
  readonly onRetry: () => void;
  readonly onDismiss: () => void;
}

export function ProblemRow({ problem, onRetry, onDismiss }: Props): VNode {
  const { tone, label, advice } = STATES[problem.state];
  return (
    <li>
      <div>
        <strong>
          <Work {...problem} />
        </strong>
        <p>Cause: {problem.cause}</p>
        <p class="hint">
          Last tried <Time at={problem.at} />. {advice}
        </p>
      </div>
      <div class="actions">
        <Badge tone={tone}>{label}</Badge>
        <Button aria-label={`Retry: ${problem.subject}`} onClick={onRetry}>
          Retry
        </Button>
        <Button aria-label={`Dismiss: ${problem.subject}`} onClick={onDismiss}>
          Dismiss…
        </Button>
      </div>
    </li>
  );
}

/** What was being done, in a librarian's words. */
function Work({ kind, subject }: Problem): VNode {
  if (kind === "event") return <>Processing the item {subject}</>;
  if (kind === "write-back") return <>Writing back to the repository: {subject}</>;
  if (kind === "webhook") return <>Sending changes to {subject}</>;
  const [, source, id] = /^([^:]+):(.*)$/s.exec(subject) ?? [];
  if (kind === "enrich" && source) {
    return (
      <>
        Looking up the item with <a href={href("items", { q: id })}>{`${identifierLabel(source)} ${id}`}</a>
      </>
    );
  }
  if (kind === "fill" && source) {
    return (
      <>
        Fetching the record of <a href={href("entities", { q: subject })}>{`${identifierLabel(source)} ${id}`}</a>
      </>
    );
  }
  return (
    <>
      {sentence(kind)}: {subject}
    </>
  );
}
