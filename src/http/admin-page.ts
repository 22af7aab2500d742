import { readFile } from "node:fs/promises";
import send from "@fastify/send";
import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { OPEN } from "../features/common/routes/access.js";
import { type App, route } from "../features/common/routes/app.js";
import { NotFoundError } from "../model/errors.js";
import { packagePath } from "../package-root.js";

const POLICY = [
  "default-src 'none'",
  ...["script-src", "style-src", "font-src", "img-src", "connect-src", "base-uri"].map((kind) => `${kind} 'self'`),
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

/** Browsers may keep an asset for good, because its name holds a hash of its content. */
const ASSETS = { root: packagePath("dist", "admin", "assets"), maxAge: "365d", immutable: true, acceptRanges: false };

/** Serves the built admin page. It holds no data, so anyone may load it; what it shows comes from the API. */
export function addAdminRoutes(app: App): void {
  const unlisted = { hide: true, security: OPEN };
  route(app, "GET", "/", { ...unlisted, handler: (_, reply) => reply.redirect("admin/") });
  route(app, "GET", "/admin", { ...unlisted, handler: sendPage });
  route(app, "GET", "/admin/*", { ...unlisted, handler: sendPage });
  route(app, "GET", "/admin/assets/:name", {
    ...unlisted,
    params: z.object({ name: z.string() }),
    handler: async ({ params: { name }, raw }, reply) => {
      const file = await send(raw, encodeURIComponent(name), ASSETS);
      if (file.type === "error" && file.statusCode >= 500) throw file.metadata.error;
      if (file.type !== "file") throw new NotFoundError(`The admin page has no file ${name}.`);
      return reply.code(file.statusCode).headers(file.headers).send(file.stream);
    },
  });
}

async function sendPage(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const page = await readFile(packagePath("dist", "admin", "index.html"), "utf8").catch((error) => {
    if (error.code !== "ENOENT") throw error;
    throw new NotFoundError("The admin page has not been built. Run `npm run build`.");
  });
  // Every view's address gets this one file, so <base> must say where the assets are. It is a relative address, which
  // stays right behind a proxy that adds a prefix.
  const depth = (request.url.split("?")[0] ?? "").split("/").length - 2;
  return reply
    .type("text/html; charset=utf-8")
    .headers({ "content-security-policy": POLICY, "referrer-policy": "same-origin", "cache-control": "no-cache" })
    .send(page.replace("<head>", `<head><base href="${"../".repeat(depth)}admin/">`));
}
