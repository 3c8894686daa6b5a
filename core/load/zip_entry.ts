import type { FileSet } from "../assets/file_set.ts";
import { foldName, parsePath } from "../assets/source.ts";
import type { Access, OpenFile } from "../assets/source.ts";
import { openZip } from "../assets/zip.ts";
import { OdoriError } from "../errors.ts";
import { kindOfName } from "../file_kinds.ts";
import type { FileKind } from "../file_kinds.ts";

const MOST_LISTED = 30;

export const isAccessory = (name: string): boolean => /\.x$/i.test(name);

/**
 * The paths of the files of the `wanted` kinds, sorted within each kind. A PMX comes before its PMD twin. Accessories
 * that come with a model or a motion are its props, and have to be asked for by name.
 */
export function entriesOf({ names }: FileSet, wanted: FileKind[], { withProps = false } = {}): string[] {
  const hasOwner = names.some((name) => !isAccessory(name) && ["model", "motion"].includes(kindOfName(name)!));
  const rank = (name: string): string => name.replace(/\.pmd$/i, ".pmz");
  const inOrder = names.filter((name) => withProps || !(hasOwner && isAccessory(name)))
    .sort((one, other) => rank(one) < rank(other) ? -1 : 1);
  return wanted.flatMap((kind) => inOrder.filter((name) => kindOfName(name) === kind));
}

/** Two files that are one model, as PMX and as PMD, leave nothing to choose. */
function withoutTwin(entries: string[]): string[] {
  const [pmd, pmx] = entries.map((entry) => foldName(parsePath(entry).at(-1)!)).sort();
  const areTwins = entries.length === 2 && pmd.endsWith(".pmd") && pmx === pmd.replace(/d$/, "x");
  return areTwins ? entries.filter((entry) => /x$/i.test(entry)) : entries;
}

/** Opens the file that `entry` names, or else the only file of the first of the `wanted` kinds that the zip has. */
export async function openEntry(
  zip: OpenFile,
  { wanted, entry }: { wanted: FileKind[]; entry?: string },
  { limits }: Access,
): Promise<OpenFile> {
  const file = zip.name;
  const source = openZip(zip.bytes, { file, limits });
  const kind = wanted.find((kind) => entriesOf(source, [kind]).length > 0);
  const found = entry !== undefined ? matching(source, entry) : withoutTwin(entriesOf(source, kind ? [kind] : []));

  if (found.length > 1) {
    const what = entry === undefined ? `${kind}s` : `files called "${entry}"`;
    throw new OdoriError("usage", `holds ${found.length} ${what}; ${offer(found)}`, { file });
  }
  if (found.length === 0) {
    if (kind) throw new OdoriError("usage", `holds no "${entry}"; ${offer(entriesOf(source, wanted))}`, { file });
    if (entry !== undefined) throw new OdoriError("io", `holds no "${entry}"`, { file });
    throw new OdoriError("format", `is a zip that holds no ${wanted.join(" or ")}`, { file });
  }
  const asset = (await source.read(found[0].split("/")))!;
  return { ...asset, name: `${file}/${found[0]}`, root: [], source };
}

function offer(entries: string[]): string {
  const listed = entries.slice(0, MOST_LISTED).map((entry) => JSON.stringify(entry));
  if (entries.length > MOST_LISTED) listed.push(`and ${entries.length - MOST_LISTED} more`);
  return `choose an entry from ${listed.join(", ")}`;
}

/** The names that `entry` spells exactly, or else in another case, or else that end with it, in any code page. */
function matching(files: FileSet, entry: string): string[] {
  const { names } = files, path = parsePath(entry).join("/"), folded = foldName(path);
  return [
    names.filter((name) => name === path),
    names.filter((name) => foldName(name) === folded),
    names.filter((name) => foldName(name).endsWith(`/${folded}`)),
    files.endingWith(path),
  ].find((matches) => matches.length > 0) ?? [];
}
