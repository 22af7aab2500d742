import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { ConfigError, messageOf } from "../../model/errors.js";
import { packagePath } from "../../package-root.js";

/** Our own mappings and citation block. The mappings end in .yml, since every .yaml file is an import mapping. */
export const SHIPPED: string = packagePath("mappings", "dataverse");

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Buffer;
}

/** The files with such a name, in order. Hidden ones are left out, as editors and macOS leave them behind. */
export async function filesIn(folder: string, pattern: RegExp): Promise<NamedBytes[]> {
  try {
    const names = (await readdir(folder)).filter((name) => pattern.test(name) && !name.startsWith("."));
    const paths = names.sort().map((name) => join(folder, name));
    return await Promise.all(paths.map(async (name) => ({ name, bytes: await readFile(name) })));
  } catch (cause) {
    const { code, path = folder } = cause as NodeJS.ErrnoException;
    const isAbsent = path === folder && (code === "ENOENT" || code === "ENOTDIR");
    throw new ConfigError(`${path}: ${isAbsent ? "there is no such folder" : messageOf(cause)}`, { cause });
  }
}
