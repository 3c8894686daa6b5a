import { resolvePath } from "./source.ts";
import type { Path } from "./source.ts";

/**
 * A Windows path, whose first name is a drive in capitals or a server. `folderOn` gives the current folder: that of a
 * drive, or with none, the program's own.
 */
export function parseWindowsPath(given: string, folderOn: (drive?: string) => string): Path {
  // The prefixes that switch Windows's own parsing off.
  const text = given.replace(/^[\\/]{2}[?.][\\/](UNC[\\/])?/i, (_, server) => server ? "//" : "");
  const names = text.split(/[\\/]/), drive = /^[a-z]:/i.exec(text)?.[0].toUpperCase();
  if (/^[\\/]{2}/.test(text)) return [...names.slice(2, 4), ...resolvePath([], names.slice(4))];
  if (drive && /^..[\\/]/.test(text)) return [drive, ...resolvePath([], names.slice(1))];

  const current = parseWindowsPath(folderOn(drive), folderOn), top = current[0].endsWith(":") ? 1 : 2;
  const steps = drive ? names.with(0, names[0].slice(2)) : names;
  return [...current.slice(0, top), ...resolvePath(/^[\\/]/.test(text) ? [] : current.slice(top), steps)];
}
