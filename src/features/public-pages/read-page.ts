// Everything here is read as the public, whoever asks.
import { isUuid } from "../../model/authority.js";
import type { Entity } from "../../model/entity.js";
import { NotFoundError } from "../../model/errors.js";
import type { WorkList } from "../../model/outputs.js";
import type { Installation } from "../../pipeline/installation.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { withCredits } from "../reports/credits.js";
import { listWorks } from "../reports/outputs.js";
import { findEntities, getEntity } from "../search/read.js";

const TYPES: readonly string[] = ["researcher", "orgunit"];
const WORKS_PER_PAGE = 50;

export interface PublicPage {
  readonly entity: Entity;
  readonly subunits: readonly Pick<Entity, "id" | "name">[];
  readonly works: WorkList;
  /** The years that the list is limited to. */
  readonly year: string | undefined;
}

/** The researcher or orgunit that an id or an identifier stands for. What is not public is simply not found. */
export async function findPublicEntity(installation: Installation, key: string): Promise<Entity> {
  const found = isUuid(key.toLowerCase())
    ? [await getEntity(installation, key.toLowerCase(), "public")]
    : (await findEntities(installation, { identifier: key }, "public")).results;
  const [entity, another] = found.filter(({ type }) => TYPES.includes(type));
  if (!entity || another) throw new NotFoundError(`There is no entity ${key}.`);
  return entity.mergedInto ? getEntity(installation, entity.mergedInto, "public") : entity;
}

export async function readPage(
  installation: Installation,
  entity: Entity,
  { year, page }: { readonly year?: string | undefined; readonly page: number },
): Promise<PublicPage> {
  const works = await listWorks(installation, "public", { entity: entity.id, year }, { page, size: WORKS_PER_PAGE });
  if (page > 0 && works.results.length === 0) throw new NotFoundError("The list of works has no such page.");
  return { entity, subunits: entity.type === "orgunit" ? await subunitsOf(installation, entity.id) : [], works, year };
}

function subunitsOf(installation: Installation, unit: string): Promise<PublicPage["subunits"]> {
  return withCredits(installation, "public", async (credits) => {
    const rows = await entitiesByIds(credits.db, (await credits.hierarchy()).childrenOf(unit));
    return rows.sort((a, b) => (a.search < b.search ? -1 : 1));
  });
}
