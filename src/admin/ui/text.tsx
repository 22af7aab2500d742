import type { VNode } from "preact";
import { identifierAddress, schemeLabel } from "../../model/schemes.js";
import { sentence } from "../words.js";

/** Someone's text. It becomes a link only when all of it is an http or https address. */
export function Text({ value }: { value: string }): VNode {
  const address = value.trim();
  return /^https?:\/\/\S+$/i.test(address) ? <Outside address={address} text={value} /> : <bdi>{value}</bdi>;
}

export function Identifier({ scheme, id }: { scheme: string; id: string }): VNode {
  const address = identifierAddress(scheme, id);
  return address ? <Outside address={address} text={id} /> : <Text value={id} />;
}

export function identifierLabel(scheme: string): string {
  return sentence(schemeLabel(scheme));
}

function Outside({ address, text }: { address: string; text: string }): VNode {
  return (
    <a href={address} target="_blank" rel="noreferrer">
      {text}
    </a>
  );
}

const RELATIVE = new Intl.RelativeTimeFormat("en", { numeric: "auto" });
const ABSOLUTE = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** "5 minutes ago" or "in 3 hours" within a day, and else the date. */
export function Time({ at }: { at: string }): VNode {
  const date = new Date(at);
  const minutes = Math.round((date.getTime() - Date.now()) / 60_000);
  let text = ABSOLUTE.format(date);
  if (minutes === 0) text = date.getTime() > Date.now() + 5000 ? "in a moment" : "just now";
  else if (Math.abs(minutes) < 60) text = RELATIVE.format(minutes, "minute");
  else if (Math.abs(minutes) < 24 * 60) text = RELATIVE.format(Math.round(minutes / 60), "hour");
  return (
    <time dateTime={at} title={ABSOLUTE.format(date)}>
      {text}
    </time>
  );
}
