import { groupWorks } from "../../../src/pipeline/works/group-works.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, ISSUED, item } from "../../support/items.js";
import { loadList } from "../../support/lists.js";

export const FUNDER = "oairecerif.funder";

export function work(id: string, issued: string | undefined, authors: string[], fields = {}, members = {}) {
  const usual = { "dc.title": `Work ${id}`, "dc.type": "Article", "dc.identifier.doi": `10.5555/${id}` };
  return item(id, { ...usual, [AUTHOR]: authors, ...(issued && { [ISSUED]: issued }), ...fields }, members);
}

/** A university with a chart and a staff list, and its API. */
export async function university(config = {}) {
  const cris = await testCris(byName(config));
  await loadList(cris, "orgunit", [
    "id,name,parent",
    "U,Tarn University,",
    "F,Faculty of Cold,U",
    "I,Department of Ice,F",
    "S,Department of Snow,F",
  ]);
  await loadList(cris, "researcher", [
    "id,name,department,start date,end date,orcid,email",
    '1,"Abel, Ann",I,2020-09-01,2022-08-31,0000-0002-1825-0097,ann@tarn.example',
    '2,"Lind, Bo",S,,,,',
  ]);
  const api = await testApi(cris);
  const idOf = async (name: string) => (await cris.entity(name)).id;
  const get = async (path: string, options = {}) => {
    const { status, body } = await api.get(path, options);
    if (status !== 200) throw new Error(`${status}: ${body.detail}`);
    return body;
  };
  return {
    cris,
    api,
    idOf,
    get,
    async add(...events: unknown[]) {
      await cris.apply(...events);
      await groupWorks(cris.installation);
    },
    /** The ids of the leading items of an entity's works. */
    async outputs(name: string, query = "", options = {}) {
      const { results } = await get(`/api/entities/${await idOf(name)}/outputs?${query}`, options);
      return results.map(({ items }) => items[0].item);
    },
    async report(path: string, options = {}) {
      const { results } = await get(`/api/reports/${path}`, options);
      return results.map(({ name, works }) => `${name} ${works}`);
    },
  };
}
