import type { DecisionRequest } from "../../model/decision.js";
import { InputError } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { tidy } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import { addDecisions, nextDecisionId } from "../../store/decisions.js";
import { holdApart } from "../../store/merges.js";
import { pinRorId } from "../ror/pin.js";
import { decideOnWorks } from "../works/decide.js";
import { rule } from "../works/rulings.js";
import { atDesk, type Decided, type Desk } from "./desk.js";
import { approve, distinguish, mergeEntities, rename } from "./entities.js";
import { relink, split } from "./links.js";
import type { Outcome, Signature } from "./outcome.js";
import { editProperty, setVisibility } from "./properties.js";

/** Carries out a curator's decision and records it. It outlasts later events and reprocessing until it is undone. */
export function decide(installation: Installation, given: DecisionRequest, by: string): Promise<Decided> {
  const request = JSON.parse(JSON.stringify(given), (_, value) =>
    typeof value === "string" ? storable(value) : value,
  ) as DecisionRequest;
  const author = authorName(by);
  return atDesk(installation, async (desk) => {
    const id = await nextDecisionId(desk.db);
    const { summary, entities, effect, apart, rulings } = await carryOut(desk, request, { id, author });
    await addDecisions(desk.db, [
      { id, kind: request.kind, author, summary, entities: entities.map((entity) => entity.id), effect },
    ]);
    if (apart) await holdApart(desk.db, apart[0].id, apart[1].id, id);
    if (rulings) await rule(desk.transaction, rulings, id);
    return id;
  });
}

export function authorName(given: string): string {
  const author = tidy(storable(given));
  if (!author) throw new InputError("A decision needs an author.");
  return author;
}

function carryOut(desk: Desk, request: DecisionRequest, signature: Signature): Promise<Outcome> {
  switch (request.kind) {
    case "merge":
      return mergeEntities(desk, request);
    case "distinct":
      return distinguish(desk, request);
    case "split":
      return split(desk, request, signature);
    case "relink":
      return relink(desk, request, signature);
    case "edit":
      return editProperty(desk, request);
    case "hide":
    case "show":
      return setVisibility(desk, request);
    case "rename":
      return rename(desk, request);
    case "approve":
      return approve(desk, request);
    case "ror":
      return pinRorId(desk, request);
    case "merge-works":
    case "distinct-works":
    case "split-work":
      return decideOnWorks(desk.db, request);
    default:
      throw new InputError(
        `There is no kind of decision called ${JSON.stringify((request as { kind: unknown }).kind)}.`,
      );
  }
}
