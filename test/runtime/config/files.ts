import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Writes `cris.config.yaml` into a folder that lasts as long as the test. */
export function configFile(content: string | Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), "cris-config-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "cris.config.yaml");
  writeFileSync(file, content);
  return file;
}
