import { createHmac } from "node:crypto";
import type { FeedEntry } from "../../model/changes.js";
import type { HttpRequest } from "../../plugin/source-context.js";

const BASE64_SECRET = "whsec_";

/** The request that delivers some changes as CloudEvents, signed as the Standard Webhooks specification describes. */
export function webhookRequest(
  url: string,
  secret: string,
  changes: readonly FeedEntry[],
  asBatch: boolean,
  now: Date,
): HttpRequest {
  const events = changes.map(cloudEvent);
  const body = JSON.stringify(asBatch ? events : events[0]);
  // The id covers the first and the last change, so that a receiver does not drop a resent batch that has grown.
  const id = [...new Set([changes[0]?.cursor, changes.at(-1)?.cursor])].join("_");
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const key = secret.startsWith(BASE64_SECRET) ? Buffer.from(secret.slice(BASE64_SECRET.length), "base64") : secret;
  return {
    method: "POST",
    url,
    body,
    headers: {
      "content-type": `application/cloudevents${asBatch ? "-batch" : ""}+json; charset=utf-8`,
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`,
    },
  };
}

function cloudEvent(change: FeedEntry): object {
  return {
    specversion: "1.0",
    id: change.cursor,
    source: "/api/changes",
    type: `cris.${change.type}.changed`,
    subject: change.type === "entity" ? change.entity.id : `${change.repository}/${change.item}`,
    time: change.at,
    datacontenttype: "application/json",
    data: change,
  };
}
