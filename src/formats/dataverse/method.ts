/** Which of Dataverse's calls the JSON is for: editing metadata, updating a version, or creating a dataset. */
export const METHODS = ["edit", "update", "create"] as const;
export type Method = (typeof METHODS)[number];
