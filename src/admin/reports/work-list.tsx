import type { UseQueryResult } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { type CitationPart, citationParts } from "../../model/citation.js";
import type { CitationFormat, ListedWork, WorkFilter, WorkList } from "../../model/outputs.js";
import { apiHref } from "../api/client.js";
import { entityHref, href } from "../routes.js";
import { Paged } from "../ui/paged.js";
import { Text } from "../ui/text.js";
import { outputsPath } from "./addresses.js";

const FORMATS: Readonly<Record<CitationFormat, string>> = {
  text: "Text",
  csv: "CSV",
  bibtex: "BibTeX",
  ris: "RIS",
  "csl-json": "CSL JSON",
};

interface CitationsProps {
  readonly query: UseQueryResult<WorkList>;
  /** The entity whose list it is. Its name stands out. */
  readonly subject: string | undefined;
  /** The URL's parameter for the page. */
  readonly parameter?: string;
}

export function Citations({ query, subject, parameter }: CitationsProps): VNode {
  return (
    <Paged query={query} label="works" parameter={parameter} empty={<p class="muted">There are no such works.</p>}>
      {(work) => <CitationRow key={work.id} work={work} subject={subject} />}
    </Paged>
  );
}

export function Downloads({ filter: { entity, ...filter } }: { filter: WorkFilter }): VNode {
  return (
    <p class="hint downloads">
      Download as
      {Object.entries(FORMATS).map(([format, label]) => (
        <a key={format} href={apiHref(outputsPath(entity), { ...filter, format })} download>
          {label}
        </a>
      ))}
    </p>
  );
}

function CitationRow({ work, subject }: { work: ListedWork; subject: string | undefined }): VNode {
  const { citation, type, items } = work;
  const show = ({ text, kind, entity }: CitationPart): VNode | string => {
    if (kind === "address") return <Text value={text} />;
    if (!kind) return text;
    const content = kind === "container" ? <i>{text}</i> : <bdi>{text}</bdi>;
    if (entity && entity === subject) return <strong>{content}</strong>;
    const address = kind === "title" ? href(`works/${work.id}`) : entity && entityHref(entity);
    // Only titles are reached with Tab. Going through every author would take hundreds of presses.
    return address ? (
      <a class={kind === "title" ? "name" : "plain"} href={address} tabIndex={kind === "title" ? undefined : -1}>
        {content}
      </a>
    ) : (
      content
    );
  };
  return (
    <li class="citation">
      <div>
        <p>{citationParts(citation).map(show)}</p>
        <p class="hint">
          {type}
          {items.length > 1 && ` · ${items.length} items, counted once`}
        </p>
      </div>
    </li>
  );
}
