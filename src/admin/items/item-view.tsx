import { useQuery } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { DEFAULT_REPOSITORY, isArchived } from "../../model/item.js";
import { firstText, hasText, type Metadata } from "../../model/metadata.js";
import { itemQuery } from "../api/shared-queries.js";
import { ItemAdditions } from "../enrichment/item-additions.js";
import { LookUp } from "../enrichment/look-up.js";
import { href, useFilters } from "../routes.js";
import { Loaded } from "../ui/states.js";
import { Identifier, Text } from "../ui/text.js";
import { Card, View } from "../ui/view.js";
import { fieldLabel } from "../words.js";
import { ItemWork } from "../works/item-work.js";
import { Links } from "./links.js";

export function ItemView(): VNode {
  const { repository = DEFAULT_REPOSITORY, id = "" } = useFilters().values;
  const query = useQuery({ ...itemQuery(repository, id), enabled: id !== "" });
  const metadata = query.data?.metadata;
  return (
    <View
      title={metadata ? (firstText(metadata, "dc.title") ?? "Untitled") : "Item"}
      above={<a href={href("items")}>Items</a>}
      actions={id && <ItemWork repository={repository} item={id} />}
      lead={
        id
          ? [metadata && firstText(metadata, "dc.date.issued"), repository, id].filter(Boolean).join(" · ")
          : "This address names no item."
      }
    >
      {id && (
        <Loaded query={query}>
          {(item) => (
            <>
              {!isArchived(item) && (
                <p class="callout warn">
                  This item is {item.withdrawn ? "withdrawn" : "not in the archive"}, so nothing on it is linked.
                </p>
              )}
              <Links item={item} />
              <LookUp item={item} />
              <ItemAdditions item={item} />
              <Card title="All metadata">
                <MetadataList metadata={item.metadata} />
              </Card>
            </>
          )}
        </Loaded>
      )}
    </View>
  );
}

function MetadataList({ metadata }: { metadata: Metadata }): VNode {
  return (
    <dl class="values">
      {Object.entries(metadata)
        .filter(([, values]) => values.some(hasText))
        .map(([field, values]) => (
          <div key={field}>
            <dt>
              {fieldLabel(field)} <code>{field}</code>
            </dt>
            {values.filter(hasText).map(({ value }, place) => (
              <dd key={place}>
                {field === "dc.identifier.doi" ? <Identifier scheme="doi" id={value} /> : <Text value={value} />}
              </dd>
            ))}
          </div>
        ))}
    </dl>
  );
}
