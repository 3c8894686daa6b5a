import { Command } from "./commander.ts";
import type { Option } from "./commander.ts";
import type { ModelFlags } from "./flags.ts";

/** A model, its motions and its flags: the arguments before the first `--add`, or from one to the next. */
export interface Group {
  files: string[];
  flags: ModelFlags;
}

/**
 * Splits arguments at each `--add`. Commander keeps no order between files and flags, so it parses each part again,
 * alone. `args` must have passed as a whole.
 */
export function splitGroups(args: string[], options: readonly Option[]): Group[] {
  const parts: string[][] = [[]];
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  args.forEach((word, at) => {
    if (at < end && /^--add(=|$)/.test(word)) parts.push([]);
    parts.at(-1)!.push(word);
  });
  return parts.map((part) => {
    const parser = new Command().exitOverride().configureOutput({ writeErr: () => {} });
    for (const option of options) parser.addOption(option);
    const { operands } = parser.parseOptions(part);
    const { add, ...flags } = parser.opts<ModelFlags & { add?: string }>();
    return { files: add === undefined ? operands : [add, ...operands], flags };
  });
}

const SOUND = /\.(wav|mp3|m4a|aac|ogg|oga|opus|flac)$/i;

/** Takes a sound file out of the groups, since a user who lists one means it as `--audio`. */
export function takeSound(groups: Group[]): string | undefined {
  const sound = groups.flatMap(({ files }) => files).find((file) => SOUND.test(file));
  for (const group of groups) group.files = group.files.filter((file) => file !== sound);
  return sound;
}
