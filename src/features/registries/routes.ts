import { Readable } from "node:stream";
import { z } from "zod";
import { InputError } from "../../model/errors.js";
import { LIST_LABELS, type ListName, REGISTRY_NAMES } from "../../model/registries.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { replies } from "../common/routes/schemas.js";
import { loadContent } from "./load.js";
import { registryStatus } from "./status.js";
import { updateRor } from "./update.js";

/** Room for ROR's dump even when it is sent unpacked. */
const MOST_MIB = 1024;

const listSchema = z
  .object({
    registry: z.enum(REGISTRY_NAMES),
    list: z.enum(Object.keys(LIST_LABELS) as ListName[]),
    release: z.string().describe("The name of the file that was loaded, without its endings"),
    records: z.int(),
    loadedAt: z.string(),
  })
  .meta({ id: "RegistryList" });

const loadSchema = listSchema.extend({
  changed: z.boolean().describe("False if the newest release was loaded already"),
  replaced: listSchema.nullable(),
});

const statusSchema = z.object({
  lists: z.array(listSchema).readonly(),
  missing: z.array(z.enum(REGISTRY_NAMES)).readonly().describe("The registries of which no list is loaded"),
});

export function addRegistryRoutes(app: App, installation: Installation): void {
  // A load goes on when its caller leaves, since a proxy may give up before it is done.
  const { signal } = installation.stopping;
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_, stream, done) => done(null, stream));
  route(app, "GET", "/api/registries", {
    summary: "Which releases of the registries are loaded",
    response: replies(statusSchema),
    handler: () => registryStatus(installation.db),
  });
  route(app, "POST", "/api/registries/:registry", {
    summary: "Load a registry's file",
    description: `The body is any file that \`cris registry load\` reads, of at most ${MOST_MIB} MiB. The answer comes once it is loaded.`,
    params: z.object({ registry: z.enum(REGISTRY_NAMES) }),
    querystring: z.object({ name: z.string().min(1).max(300).default("upload").describe("The file's name") }),
    response: replies(loadSchema),
    handler: ({ body, headers, params, query }) => {
      if (headers["content-type"]?.startsWith("multipart/"))
        throw new HttpError(415, "Send the file itself as the body, not a form: curl --data-binary @FILE.");
      if (!(body instanceof Readable)) throw new InputError("the body is empty");
      return loadContent(installation, params.registry, query.name, limited(body), { signal });
    },
  });
  route(app, "POST", "/api/registries/ror/update", {
    summary: "Fetch the newest release of ROR from Zenodo, and load it",
    response: replies(loadSchema),
    handler: () => updateRor(installation, { signal }),
  });
}

async function* limited(body: Readable): AsyncIterable<Buffer> {
  let bytes = 0;
  // The stream is left open when we stop reading, so that the 413 can still be sent.
  for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MOST_MIB * 2 ** 20) throw new HttpError(413, `The file is larger than ${MOST_MIB} MiB. Gzip it.`);
    yield chunk;
  }
}
