import type { Plugin, SourceSettings } from "../src/plugin/index.js";
import { sourceFiller } from "./from-source/filler.js";
import { itemMetadataFiller } from "./item-metadata.js";
import { metricFiller } from "./metrics.js";
import { orcidFiller } from "./orcid/filler.js";

/** The import source that fills each of these prefixes, unless the configuration's `fillers` names another. */
export const defaultSources: ReadonlyMap<string, string> = new Map([
  ["ror", "ror"],
  ["issn", "crossrefJournal"],
  ["grant", "openaireFunding"],
]);

export const builtInPlugin: Plugin = {
  fillers: [
    itemMetadataFiller,
    orcidFiller,
    ...[...defaultSources].map(([prefix, source]) => sourceFiller(prefix, source)),
  ],
  metricFillers: [metricFiller],
};

/** Default settings, which the configuration's `sources` override. */
export const sourceDefaults: Readonly<Record<string, SourceSettings>> = {
  orcid: {
    url: "https://pub.orcid.org/v3.0",
    tokenUrl: "https://orcid.org/oauth/token",
    // The public API allows 12. The rest is left for the repository, which often calls from the same address.
    requestsPerSecond: 8,
  },
};
