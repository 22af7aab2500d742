import { keepPreviousData } from "@tanstack/preact-query";
import type { VNode } from "preact";
import {
  FUNDER,
  type Report,
  type ReportColumn,
  typeColumns,
  type WorkCounts,
  type WorkFilter,
  type WorkList,
  yearColumns,
} from "../../model/outputs.js";
import { counted } from "../../model/text.js";
import { apiHref } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { entityHref, href, useFilters, usePage } from "../routes.js";
import { type Options, SearchBox, Select, Switch } from "../ui/inputs.js";
import { Paged } from "../ui/paged.js";
import { Empty } from "../ui/states.js";
import { Card, View } from "../ui/view.js";
import { number, typeLabel, typePlural } from "../words.js";
import { worksHref } from "./addresses.js";
import { YearChart } from "./charts.js";
import { Conditions, YearAndType } from "./filters.js";

const YEARS_SHOWN = 8;
const ALL_WORKS: ReportColumn = { label: "Works", filter: {}, count: ({ works }) => works };
const COLUMN_CHOICES: Options = [
  ["year", "By year"],
  ["type", "By type"],
];

export function ReportsView(): VNode {
  const { values, set } = useFilters();
  const { on: role = "orgunit", by = "year", q = "", with: other, within, year, type } = values;
  const filter = { with: other, year, type };
  const [path, asked] = [`reports/${encodeURIComponent(role)}`, { ...filter, within, name: q }];
  const query = useApi<Report>(path, { ...asked, page: usePage(), size: 25 }, { placeholderData: keepPreviousData });
  const all = useApi<WorkList>("outputs", { with: other, size: 1 }).data?.counts;
  const roles: Options = [...useTypeOptions(), [FUNDER, typePlural(FUNDER)]];
  const counts = query.data?.counts;
  const columns = [
    ALL_WORKS,
    ...(!counts ? [] : by === "type" ? typeColumns(counts) : yearColumns(counts, YEARS_SHOWN)),
  ];
  const lineFilter = (entity: string): WorkFilter =>
    role === FUNDER ? { ...filter, funder: entity } : { ...filter, entity };

  const table = (rows: VNode[]): VNode => (
    <div class="figures">
      <table>
        <thead>
          <tr>
            <th scope="col">{typeLabel(role)}</th>
            {columns.map(({ label }) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows}</tbody>
        <tfoot>
          <tr>
            <th scope="row">All works, each once</th>
            {counts && <Figures counts={counts} columns={columns} filter={filter} />}
          </tr>
        </tfoot>
      </table>
    </div>
  );

  return (
    <View title="Reports" lead="Each work counts once, however many items describe it. Every figure leads to its list.">
      <Conditions parameters={["within", "with"]} />
      {all?.works ? (
        <Card title="Works by year" actions={<a href={worksHref({ with: other })}>{counted(all.works, "work")}</a>}>
          <YearChart counts={all} hrefOf={(year) => worksHref({ with: other, year })} />
        </Card>
      ) : null}
      <search class="filters">
        <Select label="Report on" value={role} options={roles} onChange={(on) => set({ on, within: undefined })} />
        <YearAndType counts={all} />
        <SearchBox label="Name" value={q} onChange={(q) => set({ q })} />
      </search>
      <Card
        title={typePlural(role)}
        actions={
          <>
            <Switch label="Columns" value={by} options={COLUMN_CHOICES} onChange={(by) => set({ by })} />
            <a href={apiHref(path, { ...asked, format: "csv" })} download>
              Download as CSV
            </a>
          </>
        }
      >
        <Paged query={query} label="the report" around={table} empty={<NoLines hasWorks={all?.works !== 0} />}>
          {(line) => (
            <tr key={line.entity}>
              <th scope="row">
                <a class="plain" href={entityHref(line.entity)}>
                  <bdi>{line.name}</bdi>
                </a>
              </th>
              <Figures counts={line} columns={columns} filter={lineFilter(line.entity)} />
            </tr>
          )}
        </Paged>
      </Card>
    </View>
  );
}

function Figures(props: { counts: WorkCounts; columns: readonly ReportColumn[]; filter: WorkFilter }): VNode {
  const { counts, columns, filter } = props;
  return (
    <>
      {columns.map(({ label, count, filter: own }) => (
        <td key={label}>
          {count(counts) > 0 ? <a href={worksHref({ ...filter, ...own })}>{number(count(counts))}</a> : "0"}
        </td>
      ))}
    </>
  );
}

function NoLines({ hasWorks }: { hasWorks: boolean }): VNode {
  return hasWorks ? (
    <Empty title="None has such works">
      Try other filters. A report counts the values of <a href={href("fields")}>controlled fields</a> only.
    </Empty>
  ) : (
    <Empty title="No works yet">
      <a href={href("add")}>Add some data</a> to begin.
    </Empty>
  );
}
