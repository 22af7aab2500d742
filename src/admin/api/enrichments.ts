import type { Enrichment } from "../../model/enrichment.js";
import { announce, announceError } from "../ui/notices.js";
import { request } from "./client.js";
import { refresh } from "./queries.js";
import { author } from "./session.js";

export interface Ruling {
  readonly id: number;
  readonly action: "approve" | "reject";
}

/** Approves or rejects what a source's record gives to an item. Says how it went, and never throws. */
export async function rule({ id, action }: Ruling): Promise<void> {
  try {
    const { itemTitle, item } = await request<Enrichment>("POST", `enrichments/${id}/${action}`, {
      body: { author: author() },
    });
    const title = `“${itemTitle ?? item}”`;
    if (action === "approve")
      announce(`Added to ${title}`, { label: "Take back", run: () => void rule({ id, action: "reject" }) });
    else announce(`Left out of ${title}`, { label: "Add after all", run: () => void rule({ id, action: "approve" }) });
  } catch (error) {
    announceError(error);
  }
  await refresh();
}
