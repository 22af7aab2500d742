import { useLayoutEffect } from "preact/hooks";

const TAKES_TYPING = "dialog, select, textarea, input:not([type=radio], [type=checkbox])";
const TAKES_ENTER = `${TAKES_TYPING}, a, button`;

/** Runs an action when its key is pressed on its own, outside anything that has a use for that key. */
export function useKeys(actions: Readonly<Record<string, () => void>>): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      // A key that is held down would answer for groups that nobody has seen.
      if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
      const { key, target } = event;
      if (target instanceof Element && target.closest(key === "Enter" ? TAKES_ENTER : TAKES_TYPING)) return;
      actions[key.toLowerCase()]?.();
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}
