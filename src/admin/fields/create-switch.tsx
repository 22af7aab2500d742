import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { request } from "../api/client.js";
import { queryClient } from "../api/queries.js";
import { Button } from "../ui/button.js";
import { type Options, Switch } from "../ui/inputs.js";
import { announceError } from "../ui/notices.js";

export interface Setting {
  readonly key: string;
  readonly value: unknown;
  readonly origin: "setting" | "file" | "default" | "global";
}

const POSITIONS: Options = [
  ["true", "On"],
  ["review", "Review"],
  ["false", "Off"],
];

const ORIGINS: Readonly<Record<Setting["origin"], string>> = {
  setting: "Set by hand",
  file: "From the configuration file",
  default: "The default",
  global: "Follows the main switch",
};

interface CreateSwitchProps {
  readonly label: string;
  readonly setting: Setting;
  readonly onChanged: () => void;
}

export function CreateSwitch({ label, setting: { key, value, origin }, onChanged }: CreateSwitchProps): VNode {
  // The position that the user chose is shown until the server has confirmed or refused that.
  const [chosen, setChosen] = useState<string>();
  const { mutate } = useMutation({
    // The scope sends requests in order, since an arrow key passes through Review on its way from On to Off.
    scope: { id: "settings" },
    mutationFn: (position: string | undefined) =>
      request(position ? "PUT" : "DELETE", `settings/${encodeURIComponent(key)}`, {
        body: position && { value: position },
      }),
    async onSuccess() {
      await queryClient.invalidateQueries({ queryKey: ["api", "settings"] });
      onChanged();
    },
    onError: announceError,
  });
  const move = (position: string | undefined): void => {
    setChosen(position);
    mutate(position, { onSettled: () => setChosen(undefined) });
  };
  return (
    <div class="control">
      <Switch label={label} value={chosen ?? String(value)} options={POSITIONS} onChange={move} />
      <p class="hint">
        {ORIGINS[origin]}
        {origin === "setting" && (
          <>
            {" · "}
            <Button class="link" aria-label={`Reset ${label}`} onClick={() => move(undefined)}>
              Reset
            </Button>
          </>
        )}
      </p>
    </div>
  );
}
