import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Answer, Question } from "../../model/review.js";
import { counted } from "../../model/text.js";
import { Button } from "../ui/button.js";
import { type Options, Switch } from "../ui/inputs.js";
import { sentence } from "../words.js";
import { useKeys } from "./keys.js";
import { extentOf, SideFacts, SideName } from "./side.js";

type Choice = "same" | "different" | "later";

const CHOICES: Options<Choice> = [
  ["same", "Same"],
  ["different", "Different"],
  ["later", "Not now"],
];

interface Props {
  readonly question: Question;
  readonly busy: boolean;
  readonly onSave: (answer: Answer) => void;
  readonly onSkip: () => void;
}

/** One entity beside its groups. Nothing is sent until the choices are saved together. */
export function QuestionForm({ question: { entity, groups, asOf }, busy, onSave, onSkip }: Props): VNode {
  const [choices, setChoices] = useState<Readonly<Record<string, Choice>>>({});
  const [current, setCurrent] = useState(0);
  const list = useRef<HTMLDivElement>(null);
  const chosen = (choice: Choice): string[] =>
    groups.map(({ id }) => id).filter((id) => (choices[id] ?? "later") === choice);
  const [same, different, later] = [chosen("same"), chosen("different"), chosen("later")];
  const isBlank = later.length === groups.length;

  const choose = (id: string, choice: Choice): void => setChoices((before) => ({ ...before, [id]: choice }));
  const moveTo = (place: number): void => {
    const next = Math.min(Math.max(place, 0), groups.length - 1);
    const card = list.current?.children[next] as HTMLElement | undefined;
    setCurrent(next);
    card?.focus({ preventScroll: true });
    card?.scrollIntoView({ block: "nearest" });
  };
  const chooseAndMove = (choice: Choice) => (): void => {
    const group = groups[current];
    if (busy || !group) return;
    choose(group.id, choice);
    moveTo(current + 1);
  };
  const save = (): void => {
    if (busy) return;
    if (isBlank) onSkip();
    else onSave({ entity: entity.id, same, different, asOf });
  };
  useKeys({
    s: chooseAndMove("same"),
    d: chooseAndMove("different"),
    n: chooseAndMove("later"),
    j: () => moveTo(current + 1),
    k: () => moveTo(current - 1),
    enter: save,
  });

  return (
    <>
      <div class="question">
        <section class="card" aria-label="The entity in question">
          <div>
            <h2>
              <SideName side={entity} />
            </h2>
            <p class="hint">{extentOf(entity)}</p>
          </div>
          <SideFacts side={entity} />
        </section>
        <div class="stack" ref={list}>
          {groups.map((group, at) => (
            <section
              key={group.id}
              class={at === current ? "card group current" : "card group"}
              aria-label={`Group ${at + 1} of ${groups.length}: ${group.name}`}
              tabIndex={-1}
              onFocusIn={() => setCurrent(at)}
            >
              <header class="card-head">
                <div>
                  <h3>
                    <SideName side={group} />
                  </h3>
                  <p class="hint">
                    {extentOf(group)} · {Math.round(group.score * 100)}% likely
                  </p>
                </div>
                <Switch
                  label={`Is group ${at + 1} the same as ${entity.name}?`}
                  value={choices[group.id] ?? "later"}
                  options={CHOICES}
                  onChange={(choice) => choose(group.id, choice)}
                />
              </header>
              <p class="evidence">{sentence(group.reason)}</p>
              <SideFacts side={group} />
            </section>
          ))}
        </div>
      </div>
      <div class="offer">
        <div class="callout">
          <p role="status">
            {counted(groups.length, "group")}: {same.length} same, {different.length} different, {later.length} not now
          </p>
          <Button class="primary" aria-keyshortcuts="Enter" unavailable={busy} onClick={save}>
            {isBlank ? "Skip" : "Save"} <kbd>Enter</kbd>
          </Button>
        </div>
      </div>
    </>
  );
}
