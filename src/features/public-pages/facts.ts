// What a page says about its entity. The HTML and the schema.org data both take it from here.
import type { Entity, PropertyValue } from "../../model/entity.js";
import { identifierAddress, schemeLabel } from "../../model/schemes.js";

/** Where a page is served. */
export interface Site {
  /** The service's address, without a closing slash. */
  readonly root: string;
  /** The name of the institution or the site, if one is configured. */
  readonly site: string | undefined;
}

export interface Reference {
  readonly label: string;
  readonly text: string;
  readonly address: string;
}

export function pageAddress({ root }: Site, id: string): string {
  return `${root}/pages/${id}`;
}

/** "Ann Abel" for "Abel, Ann". */
export function displayName({ name, type }: Entity): string {
  const [family, given, ...rest] = name.split(/\s*,\s*/);
  return type === "researcher" && given ? [given, family, ...rest].join(" ") : name;
}

export function textsOf({ properties }: Entity, property: string): string[] {
  return properties[property]?.map(({ value }) => value) ?? [];
}

/** A researcher's present units, or the unit that an orgunit is part of. */
export function unitsOf({ type, properties }: Entity): PropertyValue[] {
  return properties[type === "researcher" ? "principalaffiliation" : "parent"] ?? [];
}

/** The entity's pages elsewhere: those of its identifiers, and its own. */
export function referencesOf(entity: Entity): Reference[] {
  const identified = Object.entries(entity.identifiers).flatMap(([scheme, ids]) =>
    ids.flatMap((text) => {
      const address = identifierAddress(scheme, text);
      return address ? { label: schemeLabel(scheme), text, address } : [];
    }),
  );
  const own = textsOf(entity, "url").filter((text) => /^https?:\/\/\S+$/i.test(text));
  return [...identified, ...own.map((text) => ({ label: "Web page", text, address: text }))];
}
