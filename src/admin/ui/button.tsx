import type { ComponentProps, VNode } from "preact";

type ButtonProps = Omit<ComponentProps<"button">, "onClick"> & {
  /** Greys the button out and ignores clicks. Unlike `disabled`, it lets the button keep the keyboard's focus. */
  readonly unavailable?: boolean;
  readonly onClick: () => unknown;
};

/** A button that submits no form. */
export function Button({ unavailable, onClick, ...rest }: ButtonProps): VNode {
  return <button type="button" aria-disabled={unavailable} onClick={() => unavailable || onClick()} {...rest} />;
}
