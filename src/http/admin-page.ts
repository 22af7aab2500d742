import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { OPEN } from "../features/common/routes/access.js";
import type { App } from "../features/common/routes/app.js";
import { NotFoundError } from "../model/errors.js";
import { packagePath } from "../package-root.js";

const POLICY = [
  "default-src 'none'",
  ...["script-src", "style-src", "font-src", "img-src", "connect-src", "base-uri"].map((kind) => `${kind} 'self'`),
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** Serves the built admin page. It holds no data, so anyone may load it; what it shows comes from the API. */
export function addAdminRoutes(app: App): void {
  const schema = { hide: true, security: OPEN };
  app.get("/", { schema }, (_, reply) => reply.redirect("admin/"));
  app.get("/admin", { schema }, sendPage);
  app.get("/admin/*", { schema }, sendPage);
  app.get(
    "/admin/assets/:name",
    { schema: { ...schema, params: z.object({ name: z.string() }) } },
    async ({ params: { name } }, reply) => {
      const type = /^\w[\w.-]*$/.test(name) ? MEDIA_TYPES[extname(name)] : undefined;
      const content = type && (await readBuilt("assets", name));
      if (!type || !content) throw new NotFoundError(`The admin page has no file ${name}.`);
      // Each name holds a hash of the content.
      return reply.type(type).header("cache-control", "public, max-age=31536000, immutable").send(content);
    },
  );
}

async function sendPage(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const page = await readBuilt("index.html");
  if (!page) throw new NotFoundError("The admin page has not been built. Run `npm run build`.");
  // Every view is this one file. A relative way back to its folder stays right behind a proxy that adds a prefix.
  const depth = (request.url.split("?")[0] ?? "").split("/").length - 2;
  return reply
    .type("text/html; charset=utf-8")
    .headers({ "content-security-policy": POLICY, "referrer-policy": "same-origin", "cache-control": "no-cache" })
    .send(page.toString().replace("<head>", `<head><base href="${"../".repeat(depth)}admin/">`));
}

function readBuilt(...path: string[]): Promise<Buffer | undefined> {
  return readFile(packagePath("dist", "admin", ...path)).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT" || error.code === "ENAMETOOLONG") return undefined;
    throw error;
  });
}
