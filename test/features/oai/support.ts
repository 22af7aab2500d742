import { expect } from "vitest";
import { compileXPath, withXml } from "../../../src/sources/selectors/xml.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";

export const OAI = {
  repositoryIdentifier: "cris.tarn.example",
  name: "Tarn & Fen <CRIS>",
  adminEmail: "cris@tarn.example",
};
export const CERIF = "oai_cerif_openaire_v1_2";

const NAMESPACES = {
  o: "http://www.openarchives.org/OAI/2.0/",
  c: "https://www.openaire.eu/cerif-profile/1.2/",
  dc: "http://purl.org/dc/elements/1.1/",
};

export function select(xml: string, path: string) {
  return withXml(xml, (root) => compileXPath(path, NAMESPACES).texts(root));
}

export interface Harvested {
  readonly identifier: string;
  /** CERIF's id, such as `Persons/…`. */
  readonly id: string;
  readonly datestamp: string;
  readonly isDeleted: boolean;
  readonly xml: string;
}

/** The records or headers of one reply, each of which stands on a line of its own. */
export function recordsIn(reply: string): Harvested[] {
  return (reply.match(/^<(record|header)[ >].*/gm) ?? []).map((line) => {
    const xml = `<list xmlns="${NAMESPACES.o}">${line}</list>`;
    const [identifier = "", datestamp = ""] = select(xml, "//o:identifier | //o:datestamp");
    const isDeleted = select(xml, "//o:header/@status")[0] === "deleted";
    return { identifier, id: identifier.replace(`oai:${OAI.repositoryIdentifier}:`, ""), datestamp, isDeleted, xml };
  });
}

/** An installation with the endpoint on, and a harvester for it. */
export async function testEndpoint(config: Parameters<typeof byName>[0] = {}) {
  const cris = await testCris(byName({ ...config, oai: OAI }));
  return { cris, ...(await harvesterOf(cris)) };
}

export async function harvesterOf(cris: TestCris) {
  const api = await testApi(cris);
  async function ask(query: string | Record<string, string>): Promise<string> {
    const { status, headers, body } = await api.get(`/oai?${new URLSearchParams(query)}`, { token: null });
    expect([status, headers.get("content-type")]).toEqual([200, "text/xml; charset=utf-8"]);
    return body;
  }
  async function harvest(query: Record<string, string> = {}): Promise<Harvested[]> {
    const { verb = "ListRecords", resumptionToken } = query;
    const reply = await ask(resumptionToken ? { verb, resumptionToken } : { verb, metadataPrefix: CERIF, ...query });
    expect(select(reply, "o:error[@code != 'noRecordsMatch']")).toEqual([]);
    const [token] = select(reply, "//o:resumptionToken");
    return [...recordsIn(reply), ...(token ? await harvest({ verb, resumptionToken: token }) : [])];
  }
  /** Publishes, and moves every datestamp a day back. Returns a `from` that only later changes will match. */
  async function dayPasses(): Promise<string> {
    const reply = await ask({ verb: "ListIdentifiers", metadataPrefix: CERIF });
    await cris.sql("update cris.oai_edition set datestamp = datestamp - interval '1 day'");
    return select(reply, "o:responseDate")[0] as string;
  }
  return { api, ask, harvest, dayPasses };
}

/** The ids that records mention, and that no live record has. */
export function looseEnds(records: readonly Harvested[]): string[] {
  const live = new Set(records.filter(({ isDeleted }) => !isDeleted).map(({ id }) => id));
  return records.flatMap(({ xml }) => select(xml, "//@id")).filter((id) => !live.has(id));
}
