import type { Entity, Link } from "../../../model/entity.js";
import { GRANT_NUMBER_FIELDS, isFunderField } from "../../../model/funding-fields.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "../../../model/metadata.js";
import { filledField, WORK_FIELDS } from "../../../model/work-fields.js";
import { namesNothing } from "../../../names/non-names.js";
import type { Config } from "../../../runtime/config/config.js";
import { AS_AFFILIATION } from "../../../runtime/config/defaults.js";
import { AUTHOR, authorsOf, type EntityAt } from "../authors.js";
import type { Deposit } from "../holdings.js";
import type { Related } from "./entities.js";

export const EDITOR = "dc.contributor.editor";

/** A field that names funders even when it is not controlled. */
const FUNDER_FIELD = /\.funder(\.?name)?$/i;

export interface PublicValue {
  readonly field: string;
  readonly place: number;
  readonly text: string;
  /** In the form that `xml:lang` takes. */
  readonly language: string | undefined;
  readonly entity: Entity | undefined;
}

/** What the public may see of an item: no restricted value, and no entity that is not active. */
export class PublicItem {
  readonly #deposit: Deposit;
  readonly #fields: Config["fields"];
  readonly #related: Related;
  readonly #links: ReadonlyMap<string, Link>;
  readonly #entityAt: EntityAt = (field, place) =>
    this.#related.get(this.#links.get(`${field} ${place}`)?.entity ?? "");

  constructor(deposit: Deposit, related: Related, fields: Config["fields"]) {
    this.#fields = fields;
    this.#deposit = deposit;
    this.#related = related;
    this.#links = new Map(deposit.links.map((link) => [`${link.field} ${link.place}`, link]));
  }

  values(...fields: string[]): PublicValue[] {
    return fields.flatMap((field) =>
      valuesOf(this.#deposit.item.metadata, field).flatMap((_, place) => this.#at(field, place)),
    );
  }

  /** The values of the first field that states this fact. */
  stated(fact: keyof typeof WORK_FIELDS): PublicValue[] {
    return this.values(filledField(this.#deposit.item.metadata, WORK_FIELDS[fact]));
  }

  /** What one of the model's readers makes of the item. It must be one that leaves out restricted values. */
  read<Fact>(reader: (metadata: Metadata) => Fact): Fact {
    return reader(this.#deposit.item.metadata);
  }

  authors(): PublicValue[] {
    return authorsOf(this.#deposit.item.metadata, this.#entityAt).flatMap(({ field, place }) => this.#at(field, place));
  }

  /** From the usual field, or else from one that is mapped to the person's public affiliation. */
  affiliationsOf(person: PublicValue): PublicValue[] {
    const mapped = Object.entries(this.#fields[person.field]?.mapping ?? {})
      .filter(([, { shortName, visibility }]) => shortName === AS_AFFILIATION.shortName && visibility === 1)
      .map(([field]) => this.#paired(person, field));
    return [this.#usualAffiliationsOf(person), ...mapped].find((values) => values.length > 0) ?? [];
  }

  /** The authors' affiliations are the creators' only on an item without authors. */
  #usualAffiliationsOf(person: PublicValue): PublicValue[] {
    if (person.field === EDITOR) return this.#paired(person, "oairecerif.editor.affiliation");
    const isListed = person.field === AUTHOR || valuesOf(this.#deposit.item.metadata, AUTHOR).length === 0;
    return isListed ? this.#paired(person, "oairecerif.author.affiliation") : [];
  }

  texts(...fields: string[]): string[] {
    return this.values(...fields).map(({ text }) => text);
  }

  /** The funders, and then the grant numbers, each with the funder in its position if there is one. */
  funding(): { readonly funder?: PublicValue | undefined; readonly number?: string }[] {
    const namesFunders = (field: string): boolean =>
      this.#fields[field]?.entity === "orgunit" ? isFunderField(field) : FUNDER_FIELD.test(field);
    const fields = Object.keys(this.#deposit.item.metadata).filter(namesFunders).sort();
    const funders = this.values(...fields).filter(({ text }) => !namesNothing(text));
    const numbers = this.values(...GRANT_NUMBER_FIELDS);
    const funderOf = (number: PublicValue): PublicValue | undefined => {
      const beside = funders.filter(
        ({ field, place }) => place === number.place && this.#areParallel(field, number.field),
      );
      return beside.length === 1 ? beside[0] : undefined;
    };
    return [
      ...funders.map((funder) => ({ funder })),
      ...numbers.map((one) => ({ funder: funderOf(one), number: one.text })),
    ];
  }

  /** The value in the same position of a parallel list. */
  #paired({ field, place }: PublicValue, other: string): PublicValue[] {
    return this.#areParallel(field, other) ? this.#at(other, place) : [];
  }

  #areParallel(field: string, other: string): boolean {
    const { metadata } = this.#deposit.item;
    return valuesOf(metadata, field).length === valuesOf(metadata, other).length;
  }

  /** The values that link to an entity of this type, in whichever field: the first for each entity. */
  linkedTo(type: string): PublicValue[] {
    const found = new Map<Entity, PublicValue>();
    for (const { field, place } of this.#deposit.links) {
      for (const value of this.#at(field, place))
        if (value.entity?.type === type && !found.has(value.entity)) found.set(value.entity, value);
    }
    return [...found.values()];
  }

  /** Its projects. A grant that a funder's value names has a link, but no value of its own. */
  projects(): Entity[] {
    const { item, links } = this.#deposit;
    const stated = links
      .filter(({ field, place }) => place >= valuesOf(item.metadata, field).length)
      .map(({ entity }) => this.#related.get(entity ?? ""));
    return [...this.linkedTo("project").map(({ entity }) => entity), ...stated].flatMap((entity) =>
      entity?.type === "project" ? entity : [],
    );
  }

  /** The value, or each of the names in one that was divided. */
  #at(field: string, place: number): PublicValue[] {
    const value = valuesOf(this.#deposit.item.metadata, field)[place];
    if (!value || !hasText(value) || isRestricted(value)) return [];
    const link = this.#links.get(`${field} ${place}`);
    const language = languageTag(value.language);
    return (link?.parts ?? [{ value: value.value, entity: link?.entity }]).map((part) => ({
      field,
      place,
      text: part.value.trim(),
      language,
      entity: this.#related.get(part.entity ?? ""),
    }));
  }
}

export function languageTag(language: string | null | undefined): string | undefined {
  return /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.exec(language?.replaceAll("_", "-") ?? "")?.[0];
}
