import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Decision, DecisionRequest } from "../../model/decision.js";
import { useDecide } from "../api/decisions.js";
import { Button } from "./button.js";
import { Refusal } from "./states.js";

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and closes it on Escape. */
export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <div class="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface DecisionDialogProps extends DialogProps {
  /** What the form asks for as it stands. Undefined while it is incomplete. */
  readonly request: DecisionRequest | undefined;
  readonly verb: string;
  /** Another way out, such as removing what the form edits. */
  readonly otherwise?: { readonly verb: string; readonly request: DecisionRequest } | undefined;
  readonly onDecided?: (decision: Decision) => void;
}

/** A form that ends in a decision. It stays open, with what was typed, when the decision is refused. */
export function DecisionDialog(props: DecisionDialogProps): VNode {
  const { title, request, verb, otherwise, onClose, onDecided, children } = props;
  const { decide, isPending, error } = useDecide({ inForm: true });
  const finish = (decision: Decision): void => {
    onClose();
    onDecided?.(decision);
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (request) decide(request, finish);
        }}
      >
        {children}
        <Refusal error={error} />
        <div class="actions end">
          {otherwise && (
            <Button class="danger apart" onClick={() => decide(otherwise.request, finish)}>
              {otherwise.verb}
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <button type="submit" class="primary" aria-disabled={!request || isPending}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
