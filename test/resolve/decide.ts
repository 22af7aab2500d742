import { Fillers } from "../../src/resolve/mentions/fillers.js";
import { mentionsOf } from "../../src/resolve/mentions/read-mentions.js";
import { blocksOf, compareMembers, membersOf } from "../../src/resolve/plan/blocks.js";
import { Planner } from "../../src/resolve/plan/planner.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { policyOf } from "../../src/runtime/config/settings.js";
import { item } from "../support/items.js";

/** Links items in memory, each given as its fields. `@repository` names an item's repository. */
export function decide(items, config = {}, registries = undefined) {
  const policy = policyOf(parseConfig(config), {});
  let count = 0;
  const planner = new Planner({ entityId: () => String(++count).padStart(8, "0"), nextNumber: () => ++count });
  const changes = items.map(({ "@repository": repository = "main", ...fields }, at) => {
    const mentions = mentionsOf(item(String(at), fields), repository, policy, new Fillers([]), registries);
    const content = { body: "{}", issued: null, digest: "", mentions, namings: [] };
    const ref = { kind: "item", repository, externalId: String(at) } as const;
    return { ...ref, action: "put", arrival: at, run: null, modified: null, field: null, content };
  });
  const { known } = planner;
  const links = planner.decide(changes).items.flatMap(({ after }) => after.links);
  const aliases = links.flatMap(({ alias }) => (alias === null ? [] : known.alias(alias)));
  return {
    links: links.map((link) => {
      const alias = link.alias === null ? undefined : known.alias(link.alias);
      return { ...link, entity: alias?.entity, identifiers: alias?.identifiers };
    }),
    /** What the second pass makes of every block, as the reasons of its joins and of its doubts. */
    compare(apart = () => false) {
      const results = blocksOf(aliases).map((block) =>
        compareMembers(block, membersOf(block, known), planner, { strictness: "normal", apart }),
      );
      const reasons = (kind) => [...new Set(results.flatMap((result) => result[kind]).map(({ reason }) => reason))];
      return { joins: reasons("joins"), doubts: reasons("doubts") };
    },
  };
}

/** One item for each value of a field. */
export function decideValues(field, values, settings) {
  return decide(
    values.map((value) => ({ [field]: value })),
    settings ? { fields: { [field]: settings } } : {},
  );
}

/** A letter for each link of a field, equal for equal entities, and "-" for none: "aab". */
export function grouping({ links }, field = links[0].field) {
  const entities = links.filter((link) => link.field === field).map(({ entity }) => entity);
  const distinct = [...new Set(entities.filter(Boolean))];
  return entities.map((entity) => (entity ? String.fromCharCode(97 + distinct.indexOf(entity)) : "-")).join("");
}
