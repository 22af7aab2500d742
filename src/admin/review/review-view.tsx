import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Answer, Question, QuestionPage } from "../../model/review.js";
import { counted } from "../../model/text.js";
import type { Parameters } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { useFilters, usePage } from "../routes.js";
import { Button } from "../ui/button.js";
import { Empty, Loaded } from "../ui/states.js";
import { View } from "../ui/view.js";
import { number, typeLabel } from "../words.js";
import { useAnswers } from "./answers.js";
import { ReviewFilters } from "./filters.js";
import { useKeys } from "./keys.js";
import { QuestionForm } from "./question-form.js";
import { ReviewTabs } from "./tabs.js";

export function ReviewView(): VNode {
  const { values, set } = useFilters();
  const { type, staff, department, entity, all } = values;
  // An answered question leaves the queue, so the place in it is the number of questions skipped.
  const place = usePage("question");
  const query = useApi<QuestionPage>(
    "review/questions",
    { type, staff, department, entity, all, page: place, size: 1 },
    // The question must not change under someone who is about to answer.
    { refetchOnWindowFocus: false, refetchOnReconnect: false, gcTime: 0, placeholderData: (before) => before },
  );
  const answers = useAnswers();
  const busy = answers.isPending || query.isFetching;
  const shown = query.data?.results[0];

  // A question that was answered in part stays in the queue. It is passed over while it has only groups left for later.
  const putOff = useRef(new Set<string>());
  const isPutOff = !!shown && pairsOf(shown).every((pair) => putOff.current.has(pair));
  useLayoutEffect(() => {
    if (isPutOff && !busy && query.data?.page === place) goTo(place + 1);
  });

  function goTo(next: number, filters?: Parameters): void {
    if (next <= place) putOff.current.clear();
    set({ ...filters, question: next > 0 ? next + 1 : undefined });
    scrollTo(0, 0);
  }
  async function save(question: Question, answer: Answer): Promise<void> {
    if (!(await answers.save(answer, place))) return;
    for (const pair of pairsOf(question)) putOff.current.add(pair);
    scrollTo(0, 0);
  }
  async function undo(): Promise<void> {
    const answeredAt = await answers.undo();
    if (answeredAt === undefined) return;
    putOff.current.clear();
    goTo(answeredAt);
  }
  useKeys({ b: () => goTo(place - 1), u: () => void undo() });

  return (
    <View
      title="Review"
      lead="Whose papers are these? Staff come first, then the answers that put the most papers right."
    >
      <ReviewTabs current="duplicates" />
      <ReviewFilters onChange={(filters) => goTo(0, filters)} />
      <div class="actions">
        <p role="status">{answers.outcome}</p>
        {answers.last && (
          <Button aria-keyshortcuts="U" title={answers.last.summary} unavailable={answers.isPending} onClick={undo}>
            Undo the last answer <kbd>U</kbd>
          </Button>
        )}
      </div>
      <Loaded query={query}>
        {({ results: [question], total, minor, page }) =>
          question ? (
            <>
              <div class="card-head">
                <p role="status">
                  Question {number(page + 1)} of {number(total)} · {typeLabel(question.entity.type)}{" "}
                  <bdi>{question.entity.name}</bdi>
                </p>
                <p class="hint keys">
                  <kbd>S</kbd> same, <kbd>D</kbd> different, <kbd>N</kbd> not now, <kbd>J</kbd> <kbd>K</kbd> next and
                  previous group, <kbd>B</kbd> back
                </p>
              </div>
              <QuestionForm
                // Choices are dropped when the question changes, since they were made about something else.
                key={[question.asOf, ...pairsOf(question)].join()}
                question={question}
                busy={busy || isPutOff}
                onSave={(answer) => void save(question, answer)}
                onSkip={() => goTo(page + 1)}
              />
            </>
          ) : (
            <div class="card">
              <Empty title={total === 0 ? "Nothing to review" : "That was the last one"}>
                {total > 0 && <Button onClick={() => goTo(0)}>Go back to the {counted(total, "open question")}</Button>}{" "}
                {minor > 0 && (
                  <Button onClick={() => goTo(0, { all: true })}>Show {counted(minor, "minor question")}</Button>
                )}
              </Empty>
            </div>
          )
        }
      </Loaded>
    </View>
  );
}

function pairsOf({ entity, groups }: Question): string[] {
  return groups.map(({ id }) => `${entity.id} ${id}`);
}
