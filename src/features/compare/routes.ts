import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../model/errors.js";
import type { Notice } from "../../model/reports.js";
import {
  type ComparedRecord,
  type FileComparison,
  HOLDINGS,
  MISSING_FORMATS,
  type MissingFormat,
} from "../../model/work.js";
import type { Installation } from "../../pipeline/installation.js";
import { groupWorks } from "../../pipeline/works/group-works.js";
import { type App, route } from "../common/routes/app.js";
import { HttpError } from "../common/routes/problems.js";
import { bytesOf, takeRawBodies } from "../common/routes/raw-body.js";
import { replies } from "../common/routes/schemas.js";
import { untilClosed } from "../common/routes/until-closed.js";
import { type CompareOptions, compareFile } from "./compare.js";
import { missingRecords } from "./missing.js";

/** The reply holds every record, so a larger file is for the command. */
const MOST_MIB = 32;
const MOST_NOTICES = 100;

const replySchema = z.object({
  records: z
    .array(
      z.object({
        line: z.int(),
        title: z.string().nullable(),
        year: z.int().nullable(),
        doi: z.string().nullable(),
        status: z.enum(HOLDINGS),
        work: z.uuid().nullable().describe("The work that it is, or probably is"),
        reason: z.string().nullable(),
      }),
    )
    .readonly(),
  missing: z.string().describe("The lacking records, as a file to import"),
  notices: z
    .array(z.object({ kind: z.enum(["rejected", "warning"]), line: z.int().optional(), message: z.string() }))
    .readonly()
    .describe("The first hundred"),
});

export function addCompareRoutes(app: App, installation: Installation): void {
  takeRawBodies(app);
  route(app, "POST", "/api/compare", {
    summary: "Which records of a file are held, probably held or lacking",
    description: `The body is any file that \`cris ingest\` reads, of at most ${MOST_MIB} MiB. Nothing is stored.`,
    querystring: z.object({
      format: z.string().optional().describe("Default: recognised by content"),
      missingAs: z.enum(MISSING_FORMATS).default("jsonl").describe("The format of `missing`"),
    }),
    bodyLimit: MOST_MIB * 2 ** 20,
    response: replies(replySchema),
    handler: async ({ body, headers, query }, reply) => {
      if (headers["content-type"]?.startsWith("multipart/"))
        throw new HttpError(415, "Send the file itself as the body, not a form: curl --data-binary @FILE.");
      if (bytesOf(body).length === 0) throw new InputError("the body is empty");
      // On disk, since that is where the readers of files look.
      const folder = await mkdtemp(join(tmpdir(), "cris-compare-"));
      try {
        const path = join(folder, "upload");
        await writeFile(path, bytesOf(body));
        return await compareUpload(installation, path, { ...query, signal: untilClosed(reply) });
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  });
}

async function compareUpload(
  installation: Installation,
  path: string,
  { missingAs, ...options }: Omit<CompareOptions, "onNotice"> & { readonly missingAs: MissingFormat },
): Promise<FileComparison> {
  const records: ComparedRecord[] = [];
  const notices: Omit<Notice, "file">[] = [];
  let missing = "";
  const onNotice = ({ kind, line, message }: Notice): void => {
    if (notices.length < MOST_NOTICES) notices.push({ kind, line, message: message.replace(`${path}: `, "") });
  };
  await groupWorks(installation, options.signal);
  for await (const batch of compareFile(installation, path, { ...options, onNotice })) {
    for (const { item: _item, ...record } of batch) records.push(record);
    missing += missingRecords(batch, missingAs);
  }
  const rejected = notices.filter(({ kind }) => kind === "rejected");
  if (records.length === 0 && rejected.length > 0)
    throw new InputError(rejected.map(({ line, message }) => ({ at: line ? `line ${line}` : "", message })));
  return { records, missing, notices };
}
