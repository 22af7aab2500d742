import {
  describedName,
  describedType,
  FORMER_NAME,
  IDENTIFIER_FIELDS,
  INSTITUTION,
  isBookkeeping,
  NAMESAKES,
  OWN_ID,
  PARENT_FIELD,
  PRIVATE_FIELDS,
  PROPERTY_NAMES,
} from "../../model/entity-item.js";
import type { Item } from "../../model/item.js";
import { recordKey } from "../../model/keys.js";
import { firstText, hasText, isRestricted, type Metadata, valuesOf } from "../../model/metadata.js";
import type { FieldPolicy, Policy, PropertyMapping } from "../../model/policy.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { readQualifier, writeQualifier } from "../../names/organisations/parsed-name.js";
import type { Fillers } from "../mentions/fillers.js";
import { type Mention, SELF } from "../mentions/mention.js";
import { mentionsOf } from "../mentions/read-mentions.js";
import type { Registries } from "../registries/registry.js";
import { writeEmployment } from "./employment.js";
import { withOwnUnits } from "./units.js";

/**
 * The mentions of an item or a list's row. One that is an entity gets a mention of itself, under rules made for it:
 * so it is linked, filled and taken back just as any value is.
 */
export function mentionsWithSelf(
  item: Item,
  ref: ItemRef,
  policy: Policy,
  fillers: Fillers,
  registries?: Registries,
): Mention[] {
  const read = (one: Item): Mention[] =>
    readMentions(one, ref, policy, fillers, registries).map((mention) => withOwnUnits(mention, ref));
  if (describedType(item) !== "orgunit") return read(item);
  const former = valuesOf(item.metadata, FORMER_NAME).filter((name) => hasText(name) && !isRestricted(name));
  const namesakes = firstText(item.metadata, NAMESAKES);
  return [
    ...read(item).map((mention) =>
      namesakes && mention.field === SELF ? amongNamesakes(mention, namesakes) : mention,
    ),
    ...former.flatMap((name, place) => {
      const [then] = read({ ...item, metadata: { ...item.metadata, "dc.title": [name] } });
      return then ? asFormerName(then, place) : [];
    }),
  ];
}

function amongNamesakes(self: Mention, namesakes: string): Mention {
  return { ...self, qualifier: writeQualifier({ ...readQualifier(self.qualifier), namesakes }) };
}

/** A former name is read as the unit's name was, and linked by the row's key. That makes it an alias, and no more. */
function asFormerName(self: Mention, place: number): Mention {
  return { ...self, field: "formerName", place, fills: null, children: [] };
}

function readMentions(item: Item, ref: ItemRef, policy: Policy, fillers: Fillers, registries?: Registries): Mention[] {
  const type = describedType(item);
  if (!type) return mentionsOf(item, ref.repository, policy, fillers, registries);

  const { "dc.title": _name, ...fields } = item.metadata;
  const metadata: Metadata = { ...fields, [SELF]: [{ value: describedName(item), authority: keyOf(ref) }] };
  const institution = firstText(fields, INSTITUTION) ?? firstText(fields, PARENT_FIELD);
  // A department is known by its institution, which the matcher looks for among affiliations.
  if (institution) metadata[`${SELF}.affiliation`] = [{ value: institution }];
  const unit = rulesFor("orgunit", policy);
  const rules = new Map<string, FieldPolicy>([
    [SELF, { ...rulesFor(type, policy), mapping: mappingOf(fields), identifiers: IDENTIFIER_FIELDS }],
    ["parent", unit],
    // A staff list's spelling of a department is no ground for a new orgunit.
    ["principalaffiliation", { ...unit, create: false }],
    ...policy,
  ]);
  const ownId = firstText(fields, OWN_ID);
  return mentionsOf({ ...item, metadata }, ref.repository, rules, fillers, registries).map((mention) => {
    if (mention.field !== SELF) return mention;
    const authority = ownId ? { ...mention.authority, key: ownId } : mention.authority;
    const qualifier = type === "researcher" ? writeEmployment(fields, ref.repository) : mention.qualifier;
    return { ...mention, authority, qualifier, identifiers: [recordKey(ref), ...mention.identifiers] };
  });
}

/** A row's id begins with its type, since a staff list and an org chart may both count from 1. */
function keyOf({ kind, externalId }: ItemRef): string {
  return kind === "row" ? externalId.slice(externalId.indexOf(":") + 1) : externalId;
}

function rulesFor(entity: string, policy: Policy): FieldPolicy {
  const like = [...policy.values()].find((field) => field.entity === entity && field.match !== "never");
  const [match, strictness] = [like?.match ?? "name", like?.strictness ?? "normal"];
  return {
    entity,
    match,
    strictness,
    level: "unit",
    create: true,
    requireAuthority: false,
    updateEnabled: true,
    mapping: {},
    metrics: {},
  };
}

function mappingOf(metadata: Metadata): Record<string, PropertyMapping> {
  return Object.fromEntries(
    Object.entries(metadata)
      .filter(
        ([field]) =>
          Object.hasOwn(PROPERTY_NAMES, field) || !(isBookkeeping(field) || Object.hasOwn(IDENTIFIER_FIELDS, field)),
      )
      .map(([field, values]) => {
        const isPrivate = PRIVATE_FIELDS.has(field) || values.some(isRestricted);
        const shortName = (Object.hasOwn(PROPERTY_NAMES, field) && PROPERTY_NAMES[field]) || field;
        return [field, { shortName, useAll: true, visibility: isPrivate ? 0 : 1, appendMode: false }];
      }),
  );
}
