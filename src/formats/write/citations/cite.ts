// Makes a citation of an item's public values, wherever its repository keeps them.
import type { Citation, CitedName } from "../../../model/citation.js";
import type { EntityLabel, Link } from "../../../model/entity.js";
import { plainText } from "../../../model/markup.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "../../../model/metadata.js";
import { numberingOf } from "../../../model/numbering.js";
import { fold, tidy } from "../../../model/text.js";
import { issuedOf, WORK_FIELDS } from "../../../model/work-fields.js";
import { publicIdentifiers } from "../../../model/work-identifiers.js";
import { workTypeOf } from "../../../model/work-type.js";
import { authorsOf } from "../authors.js";

const AUTHORS = /auth?or(?!i[stz])|auteur|creator|verfasser|inventor|yazar|автор|著者|作者/i;
const EDITORS = /editor|herausgeb|hrsg|redaktor|редактор/i;
const ADVISORS = /advis|supervis|referee|review|examin|committee|betreuer|gutachter|orientador|asesor|tutor|director/i;

/** `entities` holds the linked entities that the reader may see. */
export function cite(
  id: string,
  metadata: Metadata,
  links: readonly Link[],
  entities: ReadonlyMap<string, EntityLabel>,
): Citation {
  const item = new CitedItem(metadata, links, entities);
  const addresses = item.texts("dc.identifier.uri", "dc.identifier.url", "dc.identifier");
  const [title] = item.texts(...WORK_FIELDS.title);
  const [abstract] = item.texts(...WORK_FIELDS.abstract);
  return {
    id,
    type: workTypeOf(metadata),
    title: title && tidy(plainText(title)),
    authors: item.authors(),
    editors: item.people((field) => EDITORS.test(field), "dc.contributor.editor"),
    date: issuedOf(metadata) ?? undefined,
    container: item.container(),
    ...numberingOf(metadata),
    publisher: item.texts(...WORK_FIELDS.publisher)[0],
    doi: publicIdentifiers(metadata).doi,
    url: addresses.find((text) => /^https?:\/\/\S+$/i.test(text)),
    issn: item.matching(/\.e?issn$/i),
    isbn: item.matching(/\.isbn$/i),
    language: item.texts(...WORK_FIELDS.language)[0],
    abstract: abstract && tidy(plainText(abstract)),
    keywords: item.texts(...WORK_FIELDS.keywords),
  };
}

class CitedItem {
  readonly #metadata: Metadata;
  readonly #links: ReadonlyMap<string, Link>;
  readonly #entities: ReadonlyMap<string, EntityLabel>;

  constructor(metadata: Metadata, links: readonly Link[], entities: ReadonlyMap<string, EntityLabel>) {
    this.#metadata = metadata;
    this.#links = new Map(links.map((link) => [`${link.field} ${link.place}`, link]));
    this.#entities = entities;
  }

  texts(...fields: string[]): string[] {
    const values = fields.flatMap((field) => valuesOf(this.#metadata, field));
    return [...new Set(values.flatMap((value) => (hasText(value) && !isRestricted(value) ? tidy(value.value) : [])))];
  }

  matching(pattern: RegExp): string[] {
    return this.texts(...Object.keys(this.#metadata).filter((field) => pattern.test(field)));
  }

  /** Those of the usual fields, and of the repository's own. Without any, whoever is neither editor nor advisor. */
  authors(): CitedName[] {
    const entityAt = (field: string, place: number): EntityLabel | undefined =>
      this.#entities.get(this.#links.get(`${field} ${place}`)?.entity ?? "");
    const positions = authorsOf(this.#metadata, entityAt);
    const usual = positions.flatMap(({ field, place }) => this.#namesAt(field, place));
    const own = this.people((field) => AUTHORS.test(field) && !/^dc\.(creator|contributor\.author)$/.test(field));
    const authors = [...usual, ...withoutThoseIn(usual, own)];
    return authors.length > 0 ? authors : this.people((field) => !EDITORS.test(field) && !ADVISORS.test(field));
  }

  /** The names in the `usual` fields, and in those that are linked to researchers and that `wanted` accepts. */
  people(wanted: (field: string) => boolean, ...usual: string[]): CitedName[] {
    const people: CitedName[] = [];
    for (const field of new Set([...usual, ...this.#fieldsOf("researcher").filter(wanted)]))
      people.push(...withoutThoseIn(people, this.#names(field)));
    return people;
  }

  /** A linked journal goes by its entity's name, since the value often has the volume and pages in it. */
  container(): CitedName | undefined {
    for (const { entity = "" } of this.#fieldsOf("journal").flatMap((field) => this.#names(field))) {
      const journal = this.#entities.get(entity);
      if (journal) return { name: journal.name, entity };
    }
    const [name] = this.texts(...WORK_FIELDS.container, "dc.relation.conference");
    return name ? { name } : undefined;
  }

  #fieldsOf(type: string): string[] {
    const links = [...this.#links.values()].filter(({ entity }) => this.#entities.get(entity ?? "")?.type === type);
    return [...new Set(links.map(({ field }) => field))];
  }

  #names(field: string): CitedName[] {
    return valuesOf(this.#metadata, field).flatMap((_, place) => this.#namesAt(field, place));
  }

  /** The value, or each of the names in one that was divided. */
  #namesAt(field: string, place: number): CitedName[] {
    const value = valuesOf(this.#metadata, field)[place];
    if (!value || !hasText(value) || isRestricted(value)) return [];
    const link = this.#links.get(`${field} ${place}`);
    return (link?.parts ?? [{ value: value.value, entity: link?.entity }]).map((part) => ({
      name: tidy(part.value),
      entity: this.#entities.get(part.entity ?? "")?.id,
    }));
  }
}

function withoutThoseIn(listed: readonly CitedName[], people: readonly CitedName[]): CitedName[] {
  const known = new Set(listed.flatMap(({ name, entity }) => [fold(name), entity ?? []].flat()));
  return people.filter(({ name, entity }) => !known.has(fold(name)) && !(entity && known.has(entity)));
}
