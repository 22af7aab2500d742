// Fits and scores the ROR scorer on labelled affiliations, against the installation's copy of ROR.
import { InputError } from "../../model/errors.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { rorKey } from "../../model/keys.js";
import { valuesOf } from "../../model/metadata.js";
import type { Registries } from "../../resolve/registries/registry.js";
import { RECORD_WITH } from "../../resolve/ror/by-id.js";
import { accuracyOf, fitRorScorer, type LabelledValue, WEIGHED_PARTS } from "../../resolve/ror/fit.js";
import { shippedScorer } from "../../resolve/ror/match.js";
import { ROR } from "../../resolve/ror/record.js";
import { Scorer } from "../../resolve/scoring/scorer.js";
import { withInstallation } from "../common/commands/open.js";
import type { Fitter } from "../fitting/fitter.js";
import type { LabelledFolder } from "../fitting/labelled-folder.js";

const AFFILIATION = "oairecerif.author.affiliation";

interface Row {
  readonly value: string;
  readonly ids: readonly string[];
}

export const rorFitter: Fitter = {
  columns: ["item", "place", "ror"],

  async fit(folders) {
    const sets: LabelledValue[][] = [];
    for (const folder of folders) sets.push(await valuesIn(folder));
    return fitRorScorer(sets).model;
  },

  async score(folder, model) {
    const values = await valuesIn(folder);
    const accuracy = accuracyOf(values, model ? new Scorer(model) : shippedScorer());
    return Object.entries(accuracy).map(([which, { precision, recall }]) => ({
      set: `${folder.name}, ${which}`,
      labelled: values.length,
      precision,
      recall,
      f1: (2 * precision * recall) / (precision + recall || 1),
    }));
  },
};

/** Leaving each set out in turn needs every set several times. */
const lookedUp = new WeakMap<LabelledFolder, LabelledValue[]>();

async function valuesIn(folder: LabelledFolder): Promise<LabelledValue[]> {
  const rows = rowsOf(folder);
  const values =
    lookedUp.get(folder) ?? (await withInstallation(({ db, registries }) => registries.read(db, rows, lookUp)));
  lookedUp.set(folder, values);
  return values;
}

function lookUp({ value, ids }: Row, registries: Registries): LabelledValue {
  if (!registries.has(ROR))
    throw new InputError("ROR is not loaded. Load it first, with `cris registry load ror FILE`.");
  return {
    parts: registries.ask(WEIGHED_PARTS, value) ?? [],
    current: [...new Set(ids.map((id) => registries.ask(RECORD_WITH, rorKey(id))?.id ?? id))],
  };
}

function rowsOf({ items, labels }: LabelledFolder): Row[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  return labels.map(({ at, cells: [item = "", place = "", ror = ""] }) => {
    const value = valuesOf(byId.get(item)?.metadata ?? {}, AFFILIATION)[Number(place)]?.value;
    if (value === undefined)
      throw new InputError([{ at, message: `no item "${item}" has ${AFFILIATION} at place ${place}` }]);
    const ids = ror
      .split(" ")
      .filter(Boolean)
      .map((text) => {
        const id = parseIdentifier("ror", text)?.id;
        if (!id) throw new InputError([{ at, message: `"${text}" is not a valid ROR id` }]);
        return id;
      });
    return { value, ids };
  });
}
