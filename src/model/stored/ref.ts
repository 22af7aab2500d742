/**
 * Names something that says things about entities: a repository's item, a row of a list of entities, or a source's
 * profile of one entity. For a profile, `repository` is the source and `externalId` the identifier.
 */
export interface ItemRef {
  readonly kind: "item" | "row" | "profile";
  readonly repository: string;
  readonly externalId: string;
}

export function refKey({ kind, repository, externalId }: ItemRef): string {
  return `${kind}\n${repository}\n${externalId}`;
}
