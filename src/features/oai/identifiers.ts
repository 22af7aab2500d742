import { cerifId, RECORD_KINDS, type RecordKind } from "../../formats/write/cerif/record.js";
import { isUuid } from "../../model/authority.js";

export interface RecordName {
  readonly kind: RecordKind;
  /** The id of the entity or the work. */
  readonly subject: string;
}

export function oaiIdentifier(repository: string, { kind, subject }: RecordName): string {
  return `oai:${repository}:${cerifId(kind, subject)}`;
}

/** Undefined for an identifier that cannot be one of this repository's. */
export function readIdentifier(repository: string, identifier: string): RecordName | undefined {
  const subject = identifier.slice(identifier.lastIndexOf("/") + 1).toLowerCase();
  const kind = RECORD_KINDS.find((kind) => oaiIdentifier(repository, { kind, subject }) === identifier);
  return kind && isUuid(subject) ? { kind, subject } : undefined;
}
