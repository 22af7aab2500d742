import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../model/text.js";
import type { ComparedRecord, FileComparison, MissingFormat } from "../../model/work.js";
import { upload } from "../api/client.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { FilePicker } from "../ui/file-picker.js";
import { type Options, Select, Switch } from "../ui/inputs.js";
import { Progress } from "../ui/run.js";
import { Refusal } from "../ui/states.js";
import { Identifier } from "../ui/text.js";
import { Card, View } from "../ui/view.js";
import { number, sentence } from "../words.js";
import { WorkLink } from "./work-items.js";

type Status = ComparedRecord["status"];

interface Request {
  readonly file: File;
  readonly missingAs: string;
}

const LABELS: readonly (readonly [Status, string])[] = [
  ["lacking", "Lacking"],
  ["probable", "Probably held"],
  ["held", "Held"],
];
const FORMATS: Options<MissingFormat> = [
  ["jsonl", "JSON Lines, to load under Add data"],
  ["ris", "RIS, for a repository's import"],
  ["bib", "BibTeX, for a repository's import"],
];
const ROWS_AT_ONCE = 100;

export function CompareView(): VNode {
  const [missingAs, setMissingAs] = useState("jsonl");
  const comparing = useMutation({
    mutationFn: ({ file, ...parameters }: Request) => upload<FileComparison>("compare", file, parameters),
  });
  const file = comparing.variables?.file;
  const name = file?.name ?? "";
  const choose = (format: string): void => {
    setMissingAs(format);
    if (file) comparing.mutate({ file, missingAs: format });
  };
  return (
    <View
      title="Compare a file"
      above={<a href={href("works")}>Works</a>}
      lead="Find out which publications of an export are held here, and which are lacking. Nothing is stored."
    >
      <Card title="The file">
        <FilePicker
          hint="An export of Scopus, Web of Science, PubMed or the like, as CSV, RIS, BibTeX and more"
          isBusy={comparing.isPending}
          onFile={(file) => comparing.mutate({ file, missingAs })}
        />
        <Select label="Give the lacking records as" value={missingAs} options={FORMATS} onChange={choose} />
        {comparing.isPending && <Progress label={`Comparing ${name}…`} />}
        <Refusal error={comparing.error} />
      </Card>
      {comparing.data && <Result name={name} extension={missingAs} comparison={comparing.data} />}
    </View>
  );
}

interface ResultProps {
  readonly name: string;
  readonly extension: string;
  readonly comparison: FileComparison;
}

function Result({ name, extension, comparison }: ResultProps): VNode {
  const { records, missing, notices } = comparison;
  const [{ status, limit }, show] = useState({ status: "lacking" as Status, limit: ROWS_AT_ONCE });
  const having = (wanted: Status): ComparedRecord[] => records.filter((record) => record.status === wanted);
  const shown = having(status);
  const saveMissing = (): void => save(`${name.replace(/\.\w+$/, "")}-missing.${extension}`, missing);
  return (
    <Card title="Result" actions={missing && <Button onClick={saveMissing}>Download the lacking records</Button>}>
      <p role="status">
        <bdi>{name}</bdi> has {counted(records.length, "record")}.
      </p>
      {notices.length > 0 && (
        <ul class="callout warn notes">
          {notices.map(({ line, message }, at) => (
            <li key={at}>{line ? `Line ${line}: ${message}` : sentence(message)}</li>
          ))}
        </ul>
      )}
      <Switch
        label="Records to show"
        value={status}
        options={LABELS.map(([one, label]) => [one, `${label} (${number(having(one).length)})`] as const)}
        onChange={(status) => show({ status, limit: ROWS_AT_ONCE })}
      />
      <ul class="rows">
        {shown.slice(0, limit).map((record, at) => (
          <RecordRow key={at} record={record} />
        ))}
      </ul>
      {shown.length > limit && <Button onClick={() => show({ status, limit: limit + ROWS_AT_ONCE })}>Show more</Button>}
    </Card>
  );
}

function RecordRow({ record }: { record: ComparedRecord }): VNode {
  const { line, title, year, doi, work, reason } = record;
  return (
    <li>
      <div>
        {work ? <WorkLink work={{ id: work, title }} /> : <bdi class="name">{title ?? "Untitled"}</bdi>}
        <p class="hint">
          {[`Line ${line}`, year, reason && sentence(reason)].filter(Boolean).join(" · ")}
          {doi && " · "}
          {doi && <Identifier scheme="doi" id={doi} />}
        </p>
      </div>
    </li>
  );
}

function save(name: string, text: string): void {
  const link = Object.assign(document.createElement("a"), {
    download: name,
    href: URL.createObjectURL(new Blob([text])),
  });
  link.click();
  URL.revokeObjectURL(link.href);
}
