// What the stand-in DSpace stores, and the rules by which it shows and changes items.
import { randomUUID } from "node:crypto";
import type { Metadata, MetadataValue } from "../../../src/model/metadata.js";

export interface StoredItem {
  uuid: string;
  metadata: Metadata;
  inArchive: boolean;
  discoverable: boolean;
  withdrawn: boolean;
  modified: number;
  collection?: string;
  /** A later version has taken its place. */
  superseded?: boolean;
  /** Only administrators may read it. */
  closed?: boolean;
  /** The status with which every PATCH is refused. */
  refuses?: number;
}

export type Role = "anonymous" | "editor" | "admin";
export type Version = "7.0" | "7.6.5" | "9.1" | "10.0" | "cris";
export type Fields = Record<string, string | MetadataValue | (string | MetadataValue)[]>;

export interface Operation {
  op: string;
  path: string;
  value?: unknown;
}

export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message = "An exception has occurred") {
    super(message);
    this.status = status;
  }
}

const HIDDEN = ["dc.description.provenance", "person.email", "person.birthDate"];
const SCHEMAS = /^(dc|dspace|person|organization|creativework|creativeworkseries|oairecerif|relation)\./;

export class Archive {
  readonly version: Version;
  readonly items = new Map<string, StoredItem>();
  /** The search index, which holds each item as it was at the last commit. */
  index = new Map<string, StoredItem>();
  /** False leaves the index as it is until `commitIndex`. */
  indexing = true;
  now = Date.UTC(2026, 0, 5, 10);

  constructor(version: Version) {
    this.version = version;
  }

  get filtersValues() {
    return this.version === "10.0" || this.version === "cris";
  }

  deposit(fields: Fields, members: Partial<StoredItem> = {}) {
    const metadata = Object.fromEntries(
      Object.entries(fields).map(([field, values]) => [field, [values].flat().map(asValue)]),
    );
    const provenance = { "dc.description.provenance": [asValue("Submitted by clerk@submitter.example")] };
    const flags = { inArchive: true, discoverable: true, withdrawn: false };
    const item = { uuid: randomUUID(), metadata: { ...metadata, ...provenance }, ...flags, modified: ++this.now };
    return this.#store({ ...item, ...members }).uuid;
  }

  edit(uuid: string, change: (item: StoredItem) => void) {
    const item = structuredClone(this.get(uuid));
    change(item);
    return this.#store({ ...item, modified: ++this.now });
  }

  withdraw(uuid: string) {
    this.edit(uuid, (item) => Object.assign(item, { withdrawn: true, inArchive: false }));
  }

  delete(uuid: string) {
    this.items.delete(uuid);
    if (this.indexing) this.index.delete(uuid);
  }

  commitIndex() {
    this.index = new Map(this.items);
  }

  get(uuid: string) {
    const item = this.items.get(uuid);
    if (!item) throw new Refused(404);
    return item;
  }

  values(uuid: string, field: string) {
    return this.get(uuid).metadata[field] ?? [];
  }

  /** All or nothing. */
  patch(uuid: string, operations: Operation[]) {
    return this.edit(uuid, (item) => {
      if (item.refuses) throw new Refused(item.refuses, "Access is denied");
      for (const operation of operations) this.#perform(item, operation);
    });
  }

  create(collection: string, body: { inArchive?: boolean; discoverable?: boolean; metadata: Metadata }) {
    if (body.inArchive !== true) throw new Refused(400, "InArchive attribute should be set to true");
    const fields = Object.entries(body.metadata).map(([field, values]) => [
      registered(field),
      values.map((value) => this.#added(value)),
    ]);
    const bookkeeping = { "dc.date.accessioned": new Date(this.now).toISOString(), "dc.type": "Record" };
    const members = { collection, discoverable: body.discoverable ?? false };
    return this.get(this.deposit({ ...Object.fromEntries(fields), ...bookkeeping }, members));
  }

  render(item: StoredItem, role: Role, allLanguages: boolean) {
    const { uuid, inArchive, discoverable, withdrawn, modified } = item;
    const isShown = ({ language, securityLevel }: MetadataValue) =>
      !this.filtersValues || ((allLanguages || !language || language === "en") && (!securityLevel || role === "admin"));
    const fields = Object.entries(withdrawn && role !== "admin" ? {} : item.metadata)
      .filter(([field]) => role !== "anonymous" || !HIDDEN.includes(field))
      .map(([field, values]) => [field, values.map((value, place) => ({ ...asValue(value), place })).filter(isShown)]);
    const zone = this.version === "9.1" || this.version === "10.0" ? "561Z" : "+00:00";
    return {
      id: uuid,
      uuid,
      name: item.metadata["dc.title"]?.[0]?.value ?? null,
      metadata: Object.fromEntries(fields),
      inArchive,
      discoverable,
      withdrawn,
      lastModified: new Date(modified).toISOString().replace("Z", zone),
      entityType: item.metadata["dspace.entity.type"]?.[0]?.value ?? null,
      type: "item",
      _links: { self: { href: `/server/api/core/items/${uuid}` } },
    };
  }

  #store(item: StoredItem) {
    this.items.set(item.uuid, item);
    if (this.indexing) this.index.set(item.uuid, item);
    return item;
  }

  #perform(item: StoredItem, { op, path, value }: Operation) {
    if (!["add", "remove", "replace"].includes(op)) throw new Refused(500);
    const [, part, field, index, member] = path.split("/");
    if (part === "discoverable" && op === "replace") item.discoverable = value === true;
    else if (part !== "metadata") throw new Refused(400);
    else if (!field) item.metadata = {};
    else {
      const values = item.metadata[registered(field)] ?? [];
      const first = [value].flat()[0] as MetadataValue;
      const old = values[Number(index)];
      if (op === "add" && first.authority?.startsWith("virtual::")) return;
      if (op === "add") values.splice(index === "-" ? values.length : 0, 0, this.#added(first));
      else if (index === undefined) values.splice(0, values.length, ...(op === "replace" ? [this.#added(first)] : []));
      else if (!old) throw new Refused(422, "There is no metadata of this type at that index");
      else if (op === "remove") values.splice(Number(index), 1);
      else if (member && typeof value !== "string") throw new Refused(400);
      else if (old.authority?.startsWith("virtual::")) return;
      else if (member) Object.assign(old, { [member]: member === "confidence" ? Number(value) : value });
      else values[Number(index)] = asValue({ confidence: 0, ...first });
      if (values.length > 0) item.metadata[field] = values;
      else delete item.metadata[field];
    }
  }

  /** No field is under authority control, as in plain DSpace. */
  #added(value: MetadataValue) {
    if (value.authority && this.version === "10.0") throw new Refused(400, "The field is not authority controlled");
    return asValue({ ...value, authority: null, confidence: -1 });
  }
}

function asValue(value: string | MetadataValue): MetadataValue {
  return { language: null, authority: null, confidence: -1, ...(typeof value === "string" ? { value } : value) };
}

function registered(field: string) {
  if (!SCHEMAS.test(field)) throw new Refused(422, `The field ${field} is not in the registry`);
  return field;
}
