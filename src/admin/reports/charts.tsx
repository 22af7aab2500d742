// Charts are lists of links with their figures in text, so they need no second form for screen readers or keyboards.
import type { VNode } from "preact";
import { type ReportLine, UNDATED, type WorkCounts } from "../../model/outputs.js";
import { counted } from "../../model/text.js";
import { entityHref } from "../routes.js";
import { number } from "../words.js";

const YEARS_SHOWN = 15;

interface YearChartProps {
  readonly counts: WorkCounts;
  readonly hrefOf: (year: string) => string;
}

export function YearChart({ counts: { years }, hrefOf }: YearChartProps): VNode {
  const dated = Object.keys(years).map(Number).filter(Number.isFinite);
  // A mistyped year far in the future must not push the real ones out of view.
  const last = Math.max(...dated.filter((year) => year <= new Date().getFullYear() + 1), 0);
  const first = Math.max(Math.min(...dated), last - YEARS_SHOWN + 1);
  const shown = Array.from({ length: Math.max(last - first + 1, 0) }, (_, at) => String(first + at));
  const highest = Math.max(...shown.map((year) => years[year] ?? 0));
  const sum = (wanted: (year: number) => boolean): number =>
    dated.filter(wanted).reduce((total, year) => total + (years[year] ?? 0), 0);
  const rest = [
    { year: `..${first - 1}`, label: `before ${first}`, count: sum((year) => year < first) },
    { year: `${Math.max(last + 1, first)}..`, label: "dated in the future", count: sum((year) => year > last) },
    { year: UNDATED, label: "without a year", count: years[UNDATED] ?? 0 },
  ].filter(({ count }) => count > 0);

  return (
    <div class="stack close">
      <ul class="years" aria-label="Works by year">
        {shown.map((year) => {
          const count = years[year] ?? 0;
          return count === 0 ? (
            <li key={year} aria-hidden="true">
              <span class="year">{year}</span>
            </li>
          ) : (
            <li key={year}>
              <a href={hrefOf(year)}>
                <span class="amount">{number(count)}</span>
                <span class="unseen">{count === 1 ? " work in " : " works in "}</span>
                <span class="column" style={{ "--share": count / highest }} />
                <span class="year">{year}</span>
              </a>
            </li>
          );
        })}
      </ul>
      <p class="hint dotted">
        {rest.map(({ year, label, count }) => (
          <span key={year}>
            <a href={hrefOf(year)}>{`${counted(count, "work")} ${label}`}</a>
          </span>
        ))}
      </p>
    </div>
  );
}

/** Entities with a bar each, the longest first. The name leads to the entity, and the figure to its works. */
export function Ranking({ lines, hrefOf }: { lines: readonly ReportLine[]; hrefOf: (id: string) => string }): VNode {
  const highest = lines[0]?.works ?? 1;
  return (
    <ul class="ranking">
      {lines.map(({ entity, name, works }) => (
        <li key={entity} style={{ "--share": works / highest }}>
          <a class="plain" href={entityHref(entity)}>
            <bdi>{name}</bdi>
          </a>
          <a href={hrefOf(entity)} aria-label={`${counted(works, "work")} with ${name}`}>
            {number(works)}
          </a>
        </li>
      ))}
    </ul>
  );
}
