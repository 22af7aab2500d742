import type { OnlineRepository } from "../../runtime/config/repositories.js";
import type { Harvester } from "./harvester.js";

/** A kind's code is loaded when it is first needed. */
export async function harvesterOf(repository: OnlineRepository): Promise<Harvester> {
  switch (repository.kind) {
    case "dspace":
      return (await import("./dspace/harvester.js")).dspaceHarvester(repository);
    case "oai":
      return (await import("./oai/harvester.js")).oaiHarvester(repository);
  }
}
