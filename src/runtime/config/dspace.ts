import { z } from "zod";
import { isUuid } from "../../model/authority.js";
import { type RepositoryKeys, repositoryKeys } from "./repository-keys.js";
import { choice, onOff, quantity, readText, scalar, section, table, text } from "./values.js";

/** Where one type's entity items go, and what they hold. */
export interface EntityItemConfig {
  readonly collection: string;
  /** A property or an identifier's scheme, to the DSpace field that takes it. It adds to the type's own table. */
  readonly fields: Readonly<Record<string, string>>;
}

export interface WriteBackConfig {
  readonly enabled: boolean;
  readonly entities: Readonly<Record<string, EntityItemConfig | undefined>>;
}

export interface DSpaceRepository extends RepositoryKeys {
  readonly kind: "dspace";
  /** Without an account, only what the public sees is harvested. */
  readonly user?: string;
  readonly password?: string;
  /** What the site hides beyond DSpace's defaults. */
  readonly hiddenFields: readonly string[];
  /**
   * How long a change may take to show in DSpace's search. Too short, and a slow edit waits for the next sweep; a long
   * one only has more read twice.
   */
  readonly lagSeconds: number;
  /** How often every item is looked at, which is the only way to learn of a deletion. */
  readonly sweepHours: number;
  readonly writeBack: WriteBackConfig;
}

const fieldName = scalar(
  "a DSpace field such as dc.subject",
  (input) => /^[\w-]+(\.[\w-]+){1,2}$/.exec(readText(input) ?? "")?.[0],
);

const entityItems = section({
  collection: scalar("the UUID of a collection", (input) => {
    const id = readText(input) ?? "";
    return isUuid(id) ? id.toLowerCase() : undefined;
  }),
  fields: table(fieldName).prefault({}),
}).optional();

const writeBack = section({
  enabled: onOff.default(false),
  entities: section({
    researcher: entityItems,
    orgunit: entityItems,
    project: entityItems,
    journal: entityItems,
  }).prefault({}),
});

export const dspaceRepository = section({
  kind: choice(["dspace"]),
  ...repositoryKeys,
  user: text.optional(),
  password: scalar("text", readText, { secret: true }).optional(),
  hiddenFields: z.array(fieldName, { error: "must be a list of fields" }).prefault([]),
  lagSeconds: quantity("a number of seconds from 0 to 86400", (time) => time >= 0 && time <= 86_400).default(300),
  sweepHours: quantity("a number of hours from 0 to 8760", (time) => time >= 0 && time <= 8760).default(24),
  writeBack: writeBack.prefault({}),
}).superRefine(({ user, password, writeBack }, context) => {
  const missing = (key: string, why: string): void =>
    context.addIssue({ code: "custom", path: [key], message: `is missing; ${why}` });
  if (user !== undefined && password === undefined) missing("password", "a user needs one");
  if (user === undefined && password !== undefined) missing("user", "a password needs one");
  else if (user === undefined && writeBack.enabled) missing("user", "write-back needs an account that may edit items");
});
