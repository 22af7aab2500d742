import { groupBy } from "../../../model/collections.js";
import { INSTITUTION, NAMESAKES, PARENT_FIELD } from "../../../model/entity-item.js";
import { firstText } from "../../../model/metadata.js";
import { unitForm } from "../../../names/organisations/parsed-name.js";
import type { Entry } from "./entry.js";

/** Marks the units of a chart that share a name. Rows are linked one by one, and the first would seem the only one. */
export function markNamesakes(entries: readonly Entry[]): void {
  for (const namesakes of groupBy(entries, ({ name }) => unitForm(name)).values()) {
    if (namesakes.length === 1) continue;
    const byInstitution = groupBy(
      namesakes,
      ({ metadata }) => firstText(metadata, INSTITUTION) ?? firstText(metadata, PARENT_FIELD),
    );
    for (const own of byInstitution.values())
      for (const { metadata } of own) metadata[NAMESAKES] = [{ value: own.length > 1 ? "institution" : "chart" }];
  }
}
