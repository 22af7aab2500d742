// An entity as a DSpace item, and that item when it comes back. Pure.
import type { Entity } from "../../../model/entity.js";
import { DSPACE_TYPE, describedName, describedType, isBookkeeping, OWN_ID } from "../../../model/entity-item.js";
import type { Item } from "../../../model/item.js";
import { firstText, isVirtual, type Metadata, valuesOf } from "../../../model/metadata.js";
import type { FieldTexts } from "../../../model/write-back.js";
import { isGroupName } from "../../../names/people/values.js";

/** DSpace picks an item's UUID and has no idempotency key, so an entity item is found again by our id in this field. */
export const MARK_FIELD = "dc.identifier.other";
const MARK_PREFIX = "urn:uuid:";
const TITLE = "dc.title";

interface ItemType {
  readonly label: string;
  /** A property or an identifier's scheme, to its field. Only those that plain DSpace has in its registry. */
  readonly fields: Readonly<Record<string, string>>;
}

const TYPES: Readonly<Record<string, ItemType>> = {
  researcher: {
    label: "Person",
    fields: {
      orcid: "person.identifier.orcid",
      isni: "person.identifier.isni",
      scopus: "person.identifier.scopus-author-id",
      researcherid: "person.identifier.rid",
      jobTitle: "person.jobTitle",
      principalaffiliation: "person.affiliation.name",
    },
  },
  orgunit: {
    label: "OrgUnit",
    fields: {
      ror: "organization.identifier.ror",
      isni: "organization.identifier.isni",
      country: "organization.address.addressCountry",
    },
  },
  project: { label: "Project", fields: { description: "dc.description.abstract" } },
  journal: { label: "Journal", fields: { issn: "creativeworkseries.issn", publisher: "dc.publisher" } },
};

export function markOf(entity: string): string {
  return MARK_PREFIX + entity;
}

/** The ids that an item's marks give, which need not be ours. A paper has none, whatever its depositor has typed. */
export function markedIds(item: Item): string[] {
  if (!describedType(item)) return [];
  return valuesOf(item.metadata, MARK_FIELD).flatMap(({ value }) =>
    value.startsWith(MARK_PREFIX) ? value.slice(MARK_PREFIX.length) : [],
  );
}

export function textsOf(fields: FieldTexts, field: string): readonly string[] {
  return (Object.hasOwn(fields, field) && fields[field]) || [];
}

/** Merges the fields, and drops repeated texts. */
export function unionOf(...all: readonly FieldTexts[]): FieldTexts {
  const union: Record<string, readonly string[]> = {};
  for (const [field, texts] of all.flatMap((fields) => Object.entries(fields)))
    union[field] = [...new Set([...textsOf(union, field), ...texts])];
  return union;
}

/** What an entity's item should show. `more` adds to its type's fields. */
export function entityMetadata(entity: Entity, more: ItemType["fields"]): FieldTexts {
  const { id, type, name, identifiers, properties } = entity;
  const { label = type, fields = {} } = TYPES[type] ?? {};
  const mapped = Object.entries({ ...fields, ...more }).flatMap(([from, field]) => {
    const values = (Object.hasOwn(properties, from) && properties[from]) || [];
    const texts = [
      ...textsOf(identifiers, from),
      ...values.flatMap(({ value, visibility }) => (visibility ? value : [])),
    ];
    return texts.length > 0 ? [{ [field]: texts }] : [];
  });
  // DSpace wipes the type that the collection would give.
  return unionOf(
    { [DSPACE_TYPE]: [label], [MARK_FIELD]: [markOf(id)], [TITLE]: [name] },
    nameFields(entity),
    ...mapped,
  );
}

function nameFields({ type, name }: Entity): FieldTexts {
  if (type === "orgunit") return { "organization.legalName": [name] };
  if (type !== "researcher") return {};
  // Which word of a name without a comma is the family name would be a guess.
  const [, family, given] = (!isGroupName(name) && /^([^,]+?)\s*,\s*(\S.*)$/.exec(name)) || [];
  return family && given
    ? { "person.familyName": [family], "person.givenName": [given] }
    : { "person.familyName": [name] };
}

/**
 * Our entity item with only what editors have put in it. Were our own values to come back as a trusted record, they
 * would beat every later paper and keep the entity from being merged or orphaned. So until an editor adds something, it
 * describes no entity at all.
 */
export function withoutOurValues(item: Item, entity: string, sent: FieldTexts): Item {
  const theirs = Object.entries(item.metadata)
    .map(([field, values]) => [field, values.filter(({ value }) => !textsOf(sent, field).includes(value))] as const)
    .filter(([field, values]) => values.length > 0 && field !== DSPACE_TYPE);
  const metadata: Metadata = Object.fromEntries(theirs);
  const { entityType: _type, ...untyped } = item;
  const isEdited = theirs.some(
    ([field, values]) => (field === TITLE || !isBookkeeping(field)) && !values.every(isVirtual),
  );
  if (!isEdited) return { ...untyped, metadata };
  const own = {
    [DSPACE_TYPE]: [...valuesOf(item.metadata, DSPACE_TYPE)],
    [TITLE]: [{ value: firstText(metadata, TITLE) ?? describedName(item) }],
    [OWN_ID]: [{ value: entity }],
  };
  return { ...item, metadata: { ...metadata, ...own } };
}
