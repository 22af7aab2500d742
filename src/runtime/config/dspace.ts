import { z } from "zod";
import { isUuid } from "../../model/authority.js";
import { repositoryKeys } from "./repository-keys.js";
import { choice, onOff, quantity, readText, scalar, section, table, text } from "./values.js";

export type DSpaceRepository = z.output<typeof dspaceRepository>;

const fieldName = scalar(
  "a DSpace field such as dc.subject",
  (input) => /^[\w-]+(\.[\w-]+){1,2}$/.exec(readText(input) ?? "")?.[0],
);

/** Where one type's entity items go, and what they hold. */
const entityItems = section({
  collection: scalar("the UUID of a collection", (input) => {
    const id = readText(input) ?? "";
    return isUuid(id) ? id.toLowerCase() : undefined;
  }),
  /** A property or an identifier's scheme, to the DSpace field that takes it. It adds to the type's own table. */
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
  /** Without an account, only what the public sees is harvested. */
  user: text.optional(),
  password: scalar("text", readText, { secret: true }).optional(),
  /** What the site hides beyond DSpace's defaults. */
  hiddenFields: z.array(fieldName, { error: "must be a list of fields" }).prefault([]),
  /**
   * How long a change may take to show in DSpace's search. If it is too short, a late change is missed until the next
   * sweep. If it is too long, more items are read twice.
   */
  lagSeconds: quantity("a number of seconds from 0 to 86400", (time) => time >= 0 && time <= 86_400).default(300),
  /** How often every item is looked at, which is the only way to learn of a deletion. */
  sweepHours: quantity("a number of hours from 0 to 8760", (time) => time >= 0 && time <= 8760).default(24),
  writeBack: writeBack.prefault({}),
}).superRefine(({ user, password, writeBack }, context) => {
  const missing = (key: string, why: string): void =>
    context.addIssue({ code: "custom", path: [key], message: `is missing; ${why}` });
  if (user !== undefined && password === undefined) missing("password", "a user needs one");
  if (user === undefined && password !== undefined) missing("user", "a password needs one");
  else if (user === undefined && writeBack.enabled) missing("user", "write-back needs an account that may edit items");
});
