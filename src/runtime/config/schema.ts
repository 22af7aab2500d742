// To add a key: describe it here, and mention it in data/configuration/template.yaml and in
// docs/reference/configuration.md.

import { z } from "zod";
import { schemeOf } from "../../model/identifiers.js";
import { cron, timezone } from "./cron.js";
import { DEFAULT_EVENTS, DEFAULT_FIELDS, defaultLevel } from "./defaults.js";
import { parseEventFilter } from "./event-filter.js";
import { fillers } from "./fillers.js";
import { publishers } from "./publishers.js";
import { repository } from "./repositories.js";
import {
  choice,
  createMode,
  mappingChanges,
  matchMode,
  onOff,
  quantity,
  readText,
  requestLimits,
  scalar,
  section,
  strictness,
  table,
  text,
  textList,
  visibility,
  webAddress,
} from "./values.js";
import { webhook } from "./webhooks.js";

export const entityType = scalar(
  "researcher, orgunit, project, journal or one word for a type of your own",
  (input) => {
    const type = typeof input === "string" ? input.trim().toLowerCase() : "";
    return /^\p{L}[\p{L}\p{N}_-]{0,99}$/u.test(type) ? type : undefined;
  },
);

const scheme = scalar("the name of a scheme, such as issn, grant, ror or orcid", (input) =>
  typeof input === "string" && /^\p{L}[\p{L}\p{N} ._-]{0,99}$/u.test(input.trim()) ? schemeOf(input) : undefined,
);

const property = section({
  shortName: text.optional(),
  useAll: onOff.default(false),
  visibility: visibility.default(1),
  appendMode: onOff.default(false),
  constantValue: text.optional(),
});

const metric = section({
  type: text.optional(),
  compute: choice(["value", "count", "sum"]).default("value"),
  rangeByYear: text.optional(),
  startDate: text.optional(),
  endDate: text.optional(),
});

const field = section({
  entity: entityType,
  create: createMode.optional(),
  match: matchMode.default("evidence"),
  strictness: strictness.default("normal"),
  level: choice(["institution", "unit"]).optional(),
  identifiers: table(scheme).optional(),
  requireAuthority: onOff.default(false),
  updateEnabled: onOff.optional(),
  mapping: table(property)
    .prefault({})
    .transform((entries) => mapEntries(entries, (from, entry) => ({ ...entry, shortName: entry.shortName ?? from }))),
  metrics: table(metric)
    .prefault({})
    .transform((entries) =>
      mapEntries(entries, (from, entry) => ({ ...entry, type: entry.type ?? from.replace(/^.*\./, "") })),
    ),
});

const fieldTable = table(field).transform((fields) =>
  mapEntries(fields, (name, entry) => ({ ...entry, level: entry.level ?? defaultLevel(name) })),
);

const emailAddress = scalar("an e-mail address", (input) => /^[!-?A-~]+@[!-?A-~]+$/.exec(readText(input) ?? "")?.[0]);

const source = section({
  url: webAddress.optional(),
  ...requestLimits,
  maxReplyBytes: quantity("a whole number above 0", (size) => Number.isInteger(size) && size > 0).optional(),
  clientId: text.optional(),
  clientSecret: text.optional(),
  tokenUrl: webAddress.optional(),
  apiKey: text.optional(),
  contact: emailAddress.optional(),
  cacheSeconds: quantity(
    "a number of seconds from 0 to 31536000",
    (time) => time >= 0 && time <= 31_536_000,
  ).optional(),
  mapping: mappingChanges.optional(),
  properties: table(z.unknown()).optional(),
  options: table(z.unknown()).optional(),
});

const schedule = section({
  task: choice(["reprocess", "refresh", "enrich", "update-registry"]),
  cron,
  timezone: timezone.optional(),
  /** For `reprocess`: only items that have this field. */
  field: text.optional(),
});

/** What the submission form says of one field. A key that is left out has the usual value for that field. */
const formField = section({
  editable: onOff.optional(),
  repeatable: onOff.optional(),
  /** The field with whose values its own stay in step, or false for none. */
  follows: scalar<string | false>("a field's name, or false", (input) =>
    input === false ? false : typeof input === "string" ? readText(input) : undefined,
  ).optional(),
});

const uploads = section({
  maxBytes: quantity(
    "a whole number from 1 to 100000000",
    (size) => Number.isInteger(size) && size > 0 && size <= 1e8,
  ).default(10_000_000),
  keepHours: quantity("a number of hours above 0 and at most 8760", (time) => time > 0 && time <= 8760).default(24),
});

const sourceList = (...usual: string[]) => textList("must be a list of sources").default(usual);

const enrichment = section({
  /** What becomes of a record that is looked up: there is none, it waits for approval, or it is applied. */
  mode: choice(["off", "review", "apply"]).default("off"),
  /** The sources that are asked in turn for each kind of identifier. */
  sources: section({
    doi: sourceList("crossref", "datacite"),
    pmid: sourceList("pubmed"),
    arxiv: sourceList("arxiv"),
  }).prefault({}),
});

const dataverse = section({
  /** A folder of mappings. */
  mappings: text.optional(),
  /** A folder of TSV files, or the address of a Dataverse. */
  blocks: text.optional(),
  /** The address for a dataset's contacts that have none. */
  contactEmail: emailAddress.optional(),
  /** False lets anyone convert and read mappings. Changing one always needs the token. */
  requireToken: onOff.default(true),
});

const oai = section({
  /** Part of every record's identifier. OAI-PMH wants the form of a domain name, so `localhost` will not do. */
  repositoryIdentifier: scalar(
    "a domain name such as cris.example.org",
    (input) => /^[a-z\d][a-z\d-]*(\.[a-z\d][a-z\d-]*)+$/i.exec(readText(input) ?? "")?.[0],
  ),
  name: text,
  adminEmail: scalar("an e-mail address", (input) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.exec(readText(input) ?? "")?.[0]),
});

export const configSchema = section({
  events: text
    .prefault(DEFAULT_EVENTS)
    .transform((filter, context) =>
      parseEventFilter(filter, (message) => context.issues.push({ code: "custom", message, input: filter })),
    ),
  create: createMode.default(true),
  allowsUpdateByDefault: onOff.default(true),
  fields: fieldTable.prefault(DEFAULT_FIELDS),
  /** Laid over `fields`, so that a file can add to the default table without repeating it. */
  extraFields: fieldTable.prefault({}),
  publishers: publishers.prefault({}),
  /** The e-mail address that is given to sources which ask for one. */
  contact: emailAddress.optional(),
  sources: table(source).prefault({}),
  fillers: fillers.prefault({}),
  /** `editable` holds for the fields that are not listed. */
  form: section({ editable: onOff.default(true), fields: table(formField).prefault({}) }).prefault({}),
  uploads: uploads.prefault({}),
  enrichment: enrichment.prefault({}),
  /** A profile older than this is fetched again by a reprocess or a refresh. */
  refreshAfterDays: quantity("a number of days from 0 to 36500", (days) => days >= 0 && days <= 36500).default(30),
  schedules: table(schedule).prefault({}),
  /** By the name that their items carry. */
  repositories: table(repository).prefault({}),
  webhooks: table(webhook).prefault({}),
  dataverse: dataverse.prefault({}),
  /** A web page for each public researcher and orgunit. `title` is the name that heads each page. */
  publicPages: section({ enabled: onOff.default(false), title: text.optional() }).prefault({}),
  /** Our own OAI-PMH endpoint, which is off without this. */
  oai: oai.optional(),
  /** Paths or package names. */
  plugins: textList("must be a list of modules").prefault([]),
});

/** The configuration as a program gives it: the keys of the file. */
export type ConfigInput = z.input<typeof configSchema>;

function mapEntries<From, To>(
  entries: Record<string, From>,
  map: (key: string, entry: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, map(key, entry)]));
}
