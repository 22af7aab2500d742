// DSpace's MetadataContributor beans, as the contributors of our mappings.
import { quote } from "../../../model/untrusted.js";
import type { Bean, Beans } from "./beans.js";
import { CannotCarry } from "./notes.js";

export type Contributor = string | { readonly [key: string]: unknown };

export interface ContributorScope {
  readonly beans: Beans;
  readonly source: string;
  /** Prefix to URI. Converting a contributor adds those that it declares. */
  readonly namespaces: Map<string, string>;
}

type Convert = (bean: Bean, scope: ContributorScope) => Contributor;

/** By class name in lower case, since the documentation writes both Xpath and XPath. */
const PATHS: ReadonlyMap<string, (bean: Bean, scope: ContributorScope) => string> = new Map([
  ["simplexpathmetadatumcontributor", xpath],
  ["simplemetadatacontributor", key],
  ["simplejsonpathmetadatacontributor", jsonPath],
]);
const COMPOSITES: ReadonlyMap<string, Convert> = new Map([
  ["combinedmetadatumcontributor", combined],
  ["pubmeddatemetadatumcontributor", date],
  ["pubmedlanguagemetadatumcontributor", language],
]);
/** Any other property would change the values in a way that we do not follow. */
const PATH_PROPERTIES = ["field", "query", "key", "prefixToNamespaceMapping"];

export function contributorOf(bean: Bean, scope: ContributorScope): Contributor {
  return (COMPOSITES.get(bean.className.toLowerCase()) ?? pathOf)(bean, scope);
}

/** The field that a MetadataFieldConfig bean names, whole or in parts. */
export function fieldOf(contributor: Bean): string {
  const config = contributor.require("field");
  const parts = config.constructorArguments().map((part) => part.text().trim());
  if (parts.length === 0) throw new CannotCarry(config.at, `the bean ${quote(config.id)} names no field`);
  return parts.filter(Boolean).join(".");
}

function pathOf(bean: Bean, scope: ContributorScope): string {
  bean.checkParents();
  const convert = PATHS.get(bean.className.toLowerCase());
  const what = `the contributor ${quote(bean.id)}`;
  if (!convert) throw new CannotCarry(bean.at, `${what}: ${bean.className} has no counterpart`);
  const extra = bean.propertyNames.find((name) => !PATH_PROPERTIES.includes(name));
  if (extra) throw new CannotCarry(bean.at, `${what}: its ${extra} has no counterpart`);
  return convert(bean, scope);
}

function xpath(bean: Bean, { beans, namespaces }: ContributorScope): string {
  const path = bean.require("query").text().trim();
  if (!/\w:\w/.test(path)) return path;
  const shared = beans.find("FullprefixMapping");
  const declared = bean.get("prefixToNamespaceMapping") ?? (shared && beans.take(shared));
  for (const { key: uri, value } of declared?.entries() ?? []) {
    const prefix = value().text().trim();
    if (!path.includes(`${prefix}:`)) continue;
    if ((namespaces.get(prefix) ?? uri) !== uri)
      throw new CannotCarry(bean.at, `the prefix ${quote(prefix)} stands for another namespace elsewhere`);
    namespaces.set(prefix, uri);
  }
  return path;
}

function key(bean: Bean, { source }: ContributorScope): string {
  const name = bean.require("key").text().trim();
  if (source !== "bibtex") return name;
  return name.toLowerCase() === "type" ? "_type" : name.toLowerCase();
}

/** In spite of the class's name, its query is a JSON pointer. */
function jsonPath(bean: Bean): string {
  const steps = bean.require("query").text().trim().split("/").slice(1);
  const names = steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  return `$${names.map((name) => `[${/^\d+$/.test(name) ? name : JSON.stringify(name)}]`).join("")}`;
}

/** DSpace joins the nth values of its parts. We join within each parent, which is the same unless a part is missing. */
function combined(bean: Bean, scope: ContributorScope): Contributor {
  const paths = bean
    .require("metadatumContributors")
    .items()
    .map((part) => pathOf(part, scope));
  const steps = paths.map((path) => /^([^|]*[^/|])\/([\w:@.-]+)$/.exec(path));
  const parent = steps[0]?.[1];
  if (!parent || steps.some((step) => step?.[1] !== parent))
    throw new CannotCarry(bean.at, `the contributor ${quote(bean.id)}: its parts are not children of one element`);
  return { each: parent, combine: steps.map((step) => step?.[2]), separator: bean.get("separator")?.text() };
}

function date(bean: Bean, scope: ContributorScope): Contributor {
  const parts = ["year", "month", "day"].flatMap((name) => bean.get(name) ?? []);
  return { combine: parts.map((part) => pathOf(part, scope)), transform: "date" };
}

function language(bean: Bean, scope: ContributorScope): Contributor {
  return { path: pathOf(bean.require("language"), scope), transform: "language" };
}
