import { Fragment, type VNode } from "preact";
import { groupBy } from "../../model/collections.js";
import type { Additions } from "../../model/enrichment.js";
import { hasText } from "../../model/metadata.js";
import { schemeOf } from "../../model/schemes.js";
import { identifierLabel, Text } from "../ui/text.js";
import { fieldLabel } from "../words.js";

/** What a record gives to an item, field by field. */
export function AdditionList({ values, identifiers }: Omit<Additions, "source">): VNode {
  const all = [
    ...values.filter(hasText).map((value) => ({ ...value, verb: "with" })),
    ...identifiers.map((value) => ({ ...value, verb: "gains" })),
  ];
  if (all.length === 0) return <p class="muted">It has nothing that the item lacks.</p>;
  return (
    <dl class="facts even">
      {[...groupBy(all, ({ field }) => field)].map(([field, own]) => (
        <Fragment key={field}>
          <dt title={field}>{fieldLabel(field)}</dt>
          {own.map(({ place, value, authority, verb }) => (
            <dd key={`${verb} ${place}`}>
              <Text value={value} /> {authority && <span class="muted">{`${verb} ${identifierIn(authority)}`}</span>}
            </dd>
          ))}
        </Fragment>
      ))}
    </dl>
  );
}

function identifierIn(authority: string): string {
  const [, source, id] = /^will be \w+::(.+?)::(.+)$/.exec(authority) ?? [];
  return source ? `${identifierLabel(schemeOf(source))} ${id}` : authority;
}
