// Parsers for options and arguments. Commander names the one at fault before their message.
import { InvalidArgumentError } from "commander";

/** By default, as much as an integer column is sure to hold. */
export function wholeNumber(least = 0, most = 999_999_999): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function notBlank(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError("It is empty.");
  return text;
}
