/** One value of a field, as DSpace's REST API writes it. */
export interface MetadataValue {
  value: string;
  language?: string | null;
  authority?: string | null;
  confidence?: number;
  /** Above 0, DSpace hides the value from the public. */
  securityLevel?: number | null;
}

/** Field name, such as `dc.contributor.author`, to its values in order. */
export type Metadata = Record<string, MetadataValue[]>;

/** DSpace-CRIS pads parallel lists with this text, so that the third affiliation stays the third author's. */
export const PLACEHOLDER = "#PLACEHOLDER_PARENT_METADATA_VALUE#";

/** Begins the name of a field that holds a table's column as it came, because we do not know what the column means. */
export const COLUMN_PREFIX = "column.";

/** False for a blank or a placeholder, which hold a position and say nothing. */
export function hasText({ value }: MetadataValue): boolean {
  const text = value.trim();
  return text !== "" && text !== PLACEHOLDER;
}

export function isRestricted({ securityLevel }: { readonly securityLevel?: unknown }): boolean {
  return Number(securityLevel) > 0;
}

/** Whether DSpace derives the value from a relationship between items. It would not keep a change to such a value. */
export function isVirtual({ authority }: MetadataValue): boolean {
  return authority?.startsWith("virtual::") ?? false;
}

export function valuesOf(metadata: Metadata, field: string): readonly MetadataValue[] {
  return (Object.hasOwn(metadata, field) && metadata[field]) || [];
}

export function firstText(metadata: Metadata, field: string): string | undefined {
  return valuesOf(metadata, field).find(hasText)?.value.trim();
}

/** The metadata without the values that only some people may see. */
export function unrestricted(metadata: Metadata): Metadata {
  if (!Object.values(metadata).some((values) => values.some(isRestricted))) return metadata;
  return Object.fromEntries(
    Object.entries(metadata).map(([field, values]) => [field, values.filter((value) => !isRestricted(value))]),
  );
}
