import { STATUS_CODES } from "node:http";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { publicUrl } from "../common/routes/public-url.js";
import { paging } from "../common/routes/schemas.js";
import { PAGE_POLICY, problemDocument } from "./document.js";
import { renderPage } from "./page.js";
import { findPublicEntity, readPage } from "./read-page.js";

export function addPublicPageRoutes(app: App, installation: Installation): void {
  const { config, environment } = installation;
  if (!config.publicPages.enabled) return;

  route(app, "GET", "/pages/:id", {
    summary: "The public page of a researcher or an orgunit, in HTML",
    description: "It shows the same with or without a token. An identifier or a merged id redirects to the page.",
    security: OPEN,
    params: z.object({ id: z.string().describe("An id, or an identifier such as an ORCID iD") }),
    querystring: z.object({ year: z.string().optional(), page: paging.page }),
    handler: async (request, reply) => {
      const { params, query } = request;
      const root = publicUrl(request, environment.publicUrl);
      try {
        const entity = await findPublicEntity(installation, params.id);
        // Not a permanent redirect, since a merge can be undone.
        if (entity.id !== params.id) return reply.redirect(`${root}/pages/${entity.id}`, 307);
        const page = await readPage(installation, entity, query);
        return sendHtml(reply, renderPage(page, { root, site: config.publicPages.title }));
      } catch (error) {
        if (!(error instanceof NotFoundError || error instanceof InputError)) throw error;
        const status = error instanceof NotFoundError ? 404 : 400;
        return sendHtml(reply.code(status), problemDocument(STATUS_CODES[status] ?? "", error.message));
      }
    },
  });
}

function sendHtml(reply: FastifyReply, html: string): FastifyReply {
  const headers = { "content-security-policy": PAGE_POLICY, "cache-control": "no-cache" };
  return reply.type("text/html; charset=utf-8").headers(headers).send(html);
}
