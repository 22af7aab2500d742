// HAL, as DSpace's REST API writes it.
import type { FastifyRequest } from "fastify";
import { z } from "zod";
import type { ImportRecord } from "../../model/import-record.js";
import { firstText } from "../../model/metadata.js";
import type { Page } from "../../model/search.js";
import type { App } from "../common/routes/app.js";

const count = z.int();

export const linksSchema = z.record(z.string(), z.object({ href: z.string() }));
export type Links = z.infer<typeof linksSchema>;

export const entrySchema = z.object({
  id: z.string(),
  display: z.string(),
  value: z.string(),
  metadata: z.record(
    z.string(),
    z.array(
      z.object({
        value: z.string(),
        language: z.string().nullable(),
        authority: z.string().nullable(),
        confidence: count,
        place: count,
      }),
    ),
  ),
  _links: linksSchema,
});

export interface HalPage<Entry> {
  _embedded: Record<string, Entry[]>;
  _links: Links;
  page: { size: number; totalElements: number; totalPages: number; number: number };
}

export function halPageSchema<Entry extends z.ZodType>(name: string, entry: Entry) {
  return z.object({
    _embedded: z.record(z.string(), z.array(entry)).describe(`The list is under \`${name}\``),
    _links: linksSchema,
    page: z.object({ size: count, totalElements: count, totalPages: count, number: count }),
  });
}

/** Gives the routes of this scope HAL's media type. Errors keep their own. */
export function answerInHal(app: App): void {
  app.addHook("onSend", async (_, reply) => {
    if (reply.statusCode < 300) reply.type("application/hal+json; charset=utf-8");
  });
}

export function links(targets: Readonly<Record<string, string | false>>): Links {
  return Object.fromEntries(Object.entries(targets).flatMap(([name, href]) => (href ? [[name, { href }]] : [])));
}

export function slice<Entry>(all: readonly Entry[], { page, size }: { page: number; size: number }): Page<Entry> {
  return { results: all.slice(page * size, (page + 1) * size), total: all.length, page, size };
}

/** One page of the list that a request asked for. Its links keep the request's other parameters. */
export function halPage<From, To>(
  base: string,
  request: FastifyRequest,
  name: string,
  { results, total, page, size }: Page<From>,
  present: (entry: From) => To,
): HalPage<To> {
  const totalPages = Math.ceil(total / size);
  const self = base + request.url;
  const at = (number: number): string => {
    const url = new URL(self);
    url.searchParams.set("page", String(number));
    url.searchParams.set("size", String(size));
    return url.href;
  };
  return {
    _embedded: { [name]: results.map(present) },
    _links: links({
      self,
      first: totalPages > 1 && at(0),
      prev: page > 0 && at(page - 1),
      next: page + 1 < totalPages && at(page + 1),
      last: totalPages > 1 && at(totalPages - 1),
    }),
    page: { size, totalElements: total, totalPages, number: page },
  };
}

export function halEntry({ id, metadata }: ImportRecord): Omit<z.infer<typeof entrySchema>, "_links"> {
  const display = firstText(metadata, "dc.title") ?? id;
  const fields = Object.entries(metadata).map(([field, values]) => [
    field,
    values.map(({ value, language = null, authority = null, confidence = -1 }) => ({
      value,
      language,
      authority,
      confidence,
      // DSpace gives no place to a value that is on no item.
      place: -1,
    })),
  ]);
  return { id, display, value: display, metadata: Object.fromEntries(fields) };
}

export function entryUrl(sourceUrl: string, { id }: ImportRecord): string {
  return `${sourceUrl}/entryValues/${encodeURIComponent(id.toWellFormed())}`;
}
