import type { Entity, EntityStatus, Link } from "../../model/entity.js";
import type { Item, LinkedItem } from "../../model/item.js";
import type { Work } from "../../model/work.js";
import type { Config } from "../../runtime/config/config.js";
import type { Mapping } from "../dataverse/mapping/mapping.js";
import type { Records } from "./write-export.js";

/** An item with the authorities that it or its records came with, beside what has become of its values. */
export interface Deposit {
  readonly repository: string;
  readonly item: Item;
  readonly links: readonly Link[];
}

/** All that there is to export, as it stood at one moment. */
export interface Holdings {
  readonly config: Config;
  readonly moment: Date;
  /** Of every status, with private values. */
  readonly entities: Records<Entity>;
  readonly links: Records<Link>;
  readonly items: Records<LinkedItem>;
  readonly works: Records<Work>;
  readonly deposits: Records<Deposit>;
  /** The same without what enrichment adds, for a format that goes back into the repository. */
  readonly snapshots: Records<Deposit>;
  /** Active entities, with their public values. */
  readonly publicEntities: Records<Entity>;
  /** Those of these entities that the public may see, by id. */
  findPublic(ids: readonly string[]): Promise<ReadonlyMap<string, Entity>>;
  /** For each of these keys that is an id of ours, the entity that it stands for today. */
  survivors(keys: readonly string[]): Promise<ReadonlyMap<string, { id: string; status: EntityStatus }>>;
  /** The mapping to Dataverse JSON, for a writer that names its `scheme`. */
  readonly mapping?: Mapping | undefined;
  /** Tells the user what a format could not hold. */
  warn(message: string): void;
}
