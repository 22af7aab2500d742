import type { DecisionRequest, LinkChoice } from "../../model/decision.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { hasText } from "../../model/metadata.js";
import { type KnownEntity, linkCount } from "../../model/stored/entity.js";
import { positionOf } from "../../model/stored/link.js";
import { counted } from "../../model/text.js";
import { undivided } from "../../resolve/mentions/mention.js";
import { asWritten } from "../../resolve/orgunits/reconsider.js";
import { watching } from "../../resolve/plan/effect.js";
import { type ChosenLink, moveLinks } from "../../resolve/plan/move-links.js";
import type { Desk } from "./desk.js";
import type { Outcome, Signature } from "./outcome.js";

export async function split(
  desk: Desk,
  request: DecisionRequest & { kind: "split" },
  { id, author }: Signature,
): Promise<Outcome> {
  const from = await desk.entity(request.entity);
  const chosen = new Map<ChosenLink["link"], ChosenLink>();
  for (const choice of request.links) {
    const own = (await choose(desk, choice)).filter((one) => entityOf(desk, one) === from);
    if (own.length === 0) throw new InputError(`The item ${choice.item} has no such link to "${from.name}".`);
    for (const one of own) chosen.set(one.link, one);
  }
  const links = [...chosen.values()];
  if (!links[0]) throw new InputError("Name at least one item to split off.");
  if (links.length >= linkCount(from))
    throw new InputError(`That is every link of "${from.name}", which would leave nothing to split from.`);

  const to = desk.planner.known.create(from.type, asWritten(links[0].mention).name, from.draft);
  const effect = move(desk, links, [from], to, id, `split off by ${author} (decision ${id})`);
  return {
    summary: `Split ${counted(links.length, "link")} off "${from.name}"`,
    entities: [from, to],
    effect,
    apart: [from, to],
  };
}

export async function relink(
  desk: Desk,
  request: DecisionRequest & { kind: "relink" },
  { id, author }: Signature,
): Promise<Outcome> {
  const { item, field, place, part } = request.link;
  const parts = await choose(desk, request.link);
  const [chosen] = parts;
  if (!chosen)
    throw new NotFoundError(
      `The item ${item} has no controlled value at place ${place}${part ? `, part ${part},` : ""} of ${field}. Places count from 0.`,
    );
  if (parts.length > 1 && request.entity !== null) {
    const choices = parts.map(({ link }) => `${link.part} for "${link.value}"`);
    throw new InputError(`The value has several names. Say which part to link: ${choices.join(", ")}.`);
  }
  const { nameKey, policy } = chosen.mention;
  const name = parts.map(({ mention }) => mention.name).join("; ");
  const from = entityOf(desk, chosen);
  const to = request.entity === null ? undefined : await desk.entity(request.entity);
  if (to && to.type !== policy.entity)
    throw new InputError(`${field} links to the type ${policy.entity}, and "${to.name}" is of the type ${to.type}.`);
  if (to && (!nameKey || !hasText(chosen.link))) throw new InputError("A blank or a placeholder cannot be linked.");

  const entities = [...new Set([...parts.map((one) => entityOf(desk, one)), to])].filter(
    (entity) => entity !== undefined,
  );
  const effect = move(desk, parts, entities, to, id, `${to ? "linked" : "unlinked"} by ${author} (decision ${id})`);
  const summary = to
    ? `Linked "${name}" on the item ${item} to "${to.name}"`
    : `Unlinked "${name}" on the item ${item}`;
  // Hold the two apart, or an automatic merge could put the value back on the entity that the curator took it from.
  return { summary, entities, effect, apart: from && to && from !== to ? [from, to] : undefined };
}

function move(
  desk: Desk,
  chosen: readonly ChosenLink[],
  watched: readonly KnownEntity[],
  to: KnownEntity | undefined,
  decision: number,
  reason: string,
): Outcome["effect"] {
  let links: ReturnType<typeof moveLinks> = [];
  const entities = watching(watched, () => {
    links = moveLinks(desk.planner, chosen, to, { decision, reason });
  });
  for (const entity of [...watched, to]) if (entity) desk.planner.touch(entity);
  // A value's properties, such as an author's affiliation, are linked only while the value is, so decide them again.
  for (const { item, mention } of chosen) if (mention.children.length > 0) desk.toRelink.push(item);
  return { entities, links };
}

async function choose(
  desk: Desk,
  { repository = DEFAULT_REPOSITORY, item: externalId, field, place, part }: LinkChoice,
): Promise<ChosenLink[]> {
  const found = await desk.item({ kind: "item", repository, externalId });
  if (!found?.item.body) throw new NotFoundError(`The repository ${repository} has no item ${externalId}.`);
  const { item, mentions } = found;
  const byPosition = new Map(mentions.map((mention) => [positionOf(mention), mention]));
  return item.links
    .filter((link) => (field ?? link.field) === link.field && (place ?? link.place) === link.place)
    .filter((link) => (part ?? link.part) === link.part)
    .flatMap((link) => {
      const today = byPosition.get(positionOf(link));
      // A value that would be divided today keeps its one link until it is decided again.
      const mention = today && link.whole === null ? undivided(today) : today;
      return mention?.value === link.value ? [{ item, link, mention }] : [];
    });
}

function entityOf({ planner }: Desk, { link }: ChosenLink): KnownEntity | undefined {
  return link.alias === null ? undefined : planner.known.alias(link.alias)?.entity;
}
