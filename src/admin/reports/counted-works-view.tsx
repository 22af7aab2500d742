import { keepPreviousData } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { WorkList } from "../../model/outputs.js";
import { counted } from "../../model/text.js";
import { useApi } from "../api/queries.js";
import { href, useFilters, usePage } from "../routes.js";
import { Card, View } from "../ui/view.js";
import { outputsPath } from "./addresses.js";
import { Conditions, YearAndType } from "./filters.js";
import { Citations, Downloads } from "./work-list.js";

/** The works behind a figure of a report or a chart. */
export function CountedWorksView(): VNode {
  const { entity, with: other, funder, year, type } = useFilters().values;
  const filter = { with: other, funder, year, type };
  const query = useApi<WorkList>(
    outputsPath(entity),
    { ...filter, page: usePage(), size: 25 },
    { placeholderData: keepPreviousData },
  );
  return (
    <View title="List of works" above={<a href={href("reports")}>Reports</a>}>
      <Conditions parameters={["entity", "with", "funder"]} />
      <search class="filters">
        <YearAndType counts={query.data?.counts} />
      </search>
      <Card
        title={query.data ? counted(query.data.total, "work") : "Works"}
        actions={<Downloads filter={{ ...filter, entity }} />}
      >
        <Citations query={query} subject={entity} />
      </Card>
    </View>
  );
}
