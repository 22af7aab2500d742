import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import type { Additions, Choice, Enrichment } from "../../model/enrichment.js";
import type { LinkedItem } from "../../model/item.js";
import { quote } from "../../model/untrusted.js";
import { request, withQuery } from "../api/client.js";
import { rule } from "../api/enrichments.js";
import { refresh, useApi } from "../api/queries.js";
import { author } from "../api/session.js";
import { Button } from "../ui/button.js";
import { announce, announceError } from "../ui/notices.js";
import { Loaded } from "../ui/states.js";
import { AdditionList } from "./additions.js";

type Offer = Choice & Omit<Additions, "source"> & { readonly value: string };

/** What one of a source's records has and the item lacks, to be accepted piece by piece. */
export function Offers({ item, source, entry }: { item: LinkedItem; source: string; entry: string }): VNode {
  const [path, { repository }] = [`items/${encodeURIComponent(item.id)}/suggestions`, item];
  const query = useApi<{ results: Offer[] }>(path, { repository, source, entry }, { refetchOnWindowFocus: false });
  const { mutate, isPending } = useMutation<Enrichment, Error, Offer>({
    mutationFn: ({ field, place }) =>
      request("POST", withQuery(path, { repository }), {
        body: { source, entry, accept: [{ field, place }], author: author() },
      }),
    onSuccess({ id }, { value }) {
      announce(`Accepted ${quote(value)}`, {
        label: "Undo",
        run: () => void rule({ id, action: "reject" }),
      });
      return refresh();
    },
    onError: announceError,
  });
  return (
    <div class="whole inset">
      <Loaded query={query}>
        {({ results }) =>
          results.length === 0 ? (
            <p class="muted">The item has all that this record has.</p>
          ) : (
            <ul class="rows">
              {results.map((offer) => (
                <li key={`${offer.place} ${offer.field}`}>
                  <div>
                    <AdditionList {...offer} />
                    <Context {...offer} />
                  </div>
                  <Button
                    class="quiet"
                    aria-label={`Accept ${offer.value}`}
                    unavailable={isPending}
                    onClick={() => mutate(offer)}
                  >
                    Accept
                  </Button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </div>
  );
}

/** What an offer takes the place of, or whom it is about when it only brings an affiliation or the like. */
function Context({ value, replaces, values, identifiers }: Offer): VNode | null {
  if (replaces) return <p class="hint beneath-value">In place of “{replaces}”</p>;
  const isShown = identifiers.length > 0 || values.some((one) => one.value === value);
  return isShown ? null : <p class="hint beneath-value">For {value}</p>;
}
