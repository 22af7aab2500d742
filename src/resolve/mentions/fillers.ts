import { schemeOf } from "../../model/identifiers.js";
import type { ImportAuthorityFiller, TargetMetricFillerPlugin } from "../../plugin/filler.js";
import type { Plugin } from "../../plugin/plugin.js";

const INTERNAL = "internal";

/** The fillers of all plugins. A later plugin's filler replaces an earlier one's for the same source. */
export class Fillers {
  readonly metricFillers: readonly TargetMetricFillerPlugin[];
  readonly #bySource: ReadonlyMap<string, ImportAuthorityFiller>;

  constructor(plugins: readonly Plugin[]) {
    const fillers = plugins.flatMap((plugin) => plugin.fillers ?? []);
    this.#bySource = new Map(fillers.map((filler) => [schemeOf(filler.source), filler]));
    this.metricFillers = plugins.flatMap((plugin) => plugin.metricFillers ?? []);
  }

  get all(): ReadonlyMap<string, ImportAuthorityFiller> {
    return this.#bySource;
  }

  /** The filler that copies from the item, for a value whose authority key names this source or none. */
  forItem(source: string | undefined): ImportAuthorityFiller | undefined {
    const filler = this.#bySource.get(source ?? INTERNAL);
    return filler?.fromItem ? filler : this.#bySource.get(INTERNAL);
  }

  fetches(source: string): boolean {
    return this.#bySource.get(source)?.fromSource !== undefined;
  }
}
