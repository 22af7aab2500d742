// Translates DSpace's switches for creating entities.
import type { CreateMode, MatchMode } from "../../../model/policy.js";
import { spellings, withModule } from "./authorities.js";
import type { DspaceSettings, Setting } from "./dspace-settings.js";
import type { Notes } from "./notes.js";

export interface FieldRules {
  create?: CreateMode | undefined;
  match?: MatchMode | undefined;
  requireAuthority?: true | undefined;
}

type Switch = Setting<boolean> | undefined;

const SUBMISSION = "import.submission";
const ENABLED = "import.submission.enabled.entity";
const SKIP_EMPTY = "cris-consumer.skip-empty-authority";

export function globalCreation(settings: DspaceSettings, notes: Notes): CreateMode | undefined {
  const [submission, enabled] = [SUBMISSION, ENABLED].map((key) => settings.switch(...withModule(key)));
  return (submission ?? enabled) && createMode(submission, enabled, notes);
}

/** What differs from the global setting for one field. */
export function fieldRules(field: string, settings: DspaceSettings, notes: Notes): FieldRules {
  const own = (key: string): Switch => settings.switch(...withModule(...spellings(field, (name) => `${key}.${name}`)));
  const inForce = (key: string): Switch => own(key) ?? settings.switch(...withModule(key));
  const submission = inForce(SUBMISSION);
  const isInverted = settings.list(`${SKIP_EMPTY}.metadata`)?.value.includes(field) ?? false;
  const skipsBare = (settings.switch(SKIP_EMPTY)?.value ?? false) !== isInverted;
  return {
    create: (own(SUBMISSION) ?? own(ENABLED)) && createMode(submission, inForce(ENABLED), notes),
    match: own("import.submission.strategy.uuid")?.value ? "never" : undefined,
    requireAuthority: skipsBare || (submission?.value === false && isVersion6(submission)) || undefined,
  };
}

function createMode(submission: Switch, enabled: Switch, notes: Notes): CreateMode {
  if (submission?.value === false && !isVersion6(submission)) return false;
  if (enabled?.value !== false) return true;
  notes.remark(
    enabled,
    `${enabled.key} = false became "create: review", since DSpace-CRIS still creates the entity and holds it back; ` +
      'write "create: false" to create nothing',
  );
  return "review";
}

/** In version 5 the switch stops all creation. In version 6, which has the prefix, it stops only values without a key. */
function isVersion6({ key }: Setting<boolean>): boolean {
  return key.startsWith("cris.");
}
