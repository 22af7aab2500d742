import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useLocation } from "preact-iso/router";
import { messageOf } from "../../model/errors.js";
import { sentence } from "../words.js";
import { Button } from "./button.js";

interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly action?: { readonly label: string; run(): void } | undefined;
}

const SHOWN_MS = 6000;
const LEADS_AWAY_MS = 3000;
let show: (notice: Notice) => void = () => {};

/** Says what has just been done, in the place of whatever was said before. */
export function announce(text: string, action?: Notice["action"]): void {
  show({ text, action });
}

export function announceError(error: unknown): void {
  show({ text: sentence(messageOf(error)), isError: true });
}

export function Notices(): VNode {
  const [notice, setNotice] = useState<Notice>();
  const shownAt = useRef(0);
  show = (next) => {
    shownAt.current = Date.now();
    setNotice(next);
  };
  const close = (): void => setNotice(undefined);
  // Leaving a view closes its notice. A fresh notice stays, since its action probably caused the move.
  const { path } = useLocation();
  useEffect(() => {
    if (Date.now() - shownAt.current > LEADS_AWAY_MS) close();
  }, [path]);
  useEffect(() => {
    // An error or an offer stays, since not everyone reads or reaches it in a few seconds.
    if (!notice || notice.isError || notice.action) return;
    const timer = setTimeout(() => setNotice(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);

  return (
    <div class="notices" role="status">
      {notice && (
        <div class={notice.isError ? "notice error" : "notice"}>
          <span>{notice.text}</span>
          {notice.action && (
            <Button
              onClick={() => {
                close();
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </Button>
          )}
          <Button aria-label="Dismiss" class="dismiss" onClick={close}>
            ×
          </Button>
        </div>
      )}
    </div>
  );
}
