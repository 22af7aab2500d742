import { PRIVATE_FIELDS } from "../../model/entity-item.js";
import type { Config } from "./config.js";

/** The fields that are dropped from a repository's items. One that DSpace hides by default stays if a mapping asks for it. */
export function hiddenFields({ fields, repositories }: Config, repository: string): string[] {
  const mapped = new Set(Object.values(fields).flatMap(({ mapping }) => Object.keys(mapping)));
  const site = Object.hasOwn(repositories, repository) ? repositories[repository] : undefined;
  return [
    ...[...PRIVATE_FIELDS].filter((field) => !mapped.has(field)),
    ...(site?.kind === "dspace" ? site.hiddenFields : []),
  ];
}
