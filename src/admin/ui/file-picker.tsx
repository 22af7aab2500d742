import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

interface FilePickerProps {
  /** What kinds of file it takes. */
  readonly hint: string;
  /** While this holds, no file is taken. */
  readonly isBusy: boolean;
  readonly onFile: (file: File) => void;
}

/** Takes one file at a time, chosen or dropped. */
export function FilePicker({ hint, isBusy, onFile }: FilePickerProps): VNode {
  const [gotSeveral, setGotSeveral] = useState(false);
  const take = ([file, ...others]: File[]): void => {
    if (!file || isBusy) return;
    setGotSeveral(others.length > 0);
    if (others.length === 0) onFile(file);
  };
  const dragging = useDroppedFiles(take);
  return (
    <>
      <label class={dragging ? "drop over" : "drop"}>
        <input
          type="file"
          class="unseen"
          disabled={isBusy}
          onChange={({ currentTarget }) => {
            take([...(currentTarget.files ?? [])]);
            // So that the same file, once corrected, can be chosen again.
            currentTarget.value = "";
          }}
        />
        <strong>Drop a file here, or choose one</strong>
        <span class="muted">{hint}</span>
      </label>
      {gotSeveral && (
        <p class="callout bad" role="alert">
          Please load one file at a time.
        </p>
      )}
    </>
  );
}

/** Takes files dropped anywhere in the window: a near miss would otherwise make the browser open the file. */
function useDroppedFiles(take: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") take([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [take]);
  return dragging;
}
