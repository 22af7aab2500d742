import { hasText, type Metadata, type MetadataValue, valuesOf } from "../../../model/metadata.js";

/** The values at one position of lists that are in step, by field. Blanks and placeholders are left out. */
export type Row = ReadonlyMap<string, MetadataValue>;

/** Parallel lists, such as authors and their affiliations, read across. A field on its own is a table of one column. */
export interface Table {
  readonly rows: readonly Row[];
  /** The length of each field's list. */
  readonly lengths: ReadonlyMap<string, number>;
  /** The fields whose lists have another length than the table, so that nobody can say whose their values are. */
  readonly outOfStep: ReadonlySet<string>;
}

/** The first field leads. With `needsLead` false, the others make rows even when it is empty. */
export function tableOf(metadata: Metadata, fields: readonly string[], needsLead: boolean): Table {
  const lengths = new Map(fields.map((field) => [field, valuesOf(metadata, field).length]));
  const height = [...lengths.values()].find((length) => needsLead || length > 0) ?? 0;
  const outOfStep = new Set(fields.filter((field) => ![0, height].includes(lengths.get(field) ?? 0)));
  const rows = Array.from({ length: height }, (_, place) => {
    const cells = fields.flatMap((field) => {
      const value = valuesOf(metadata, field)[place];
      return value && hasText(value) && !outOfStep.has(field) ? [[field, value] as const] : [];
    });
    return new Map(cells);
  });
  return { rows, lengths, outOfStep };
}
