import { ACTOR_SETTINGS, entriesOf, flagName, MOTION_SETTINGS } from "../core/scene/mod.ts";
import type { ActorDescription, GivenFile } from "../core/scene/mod.ts";
import { Command } from "./commander.ts";
import type { Option } from "./commander.ts";
import { refuse } from "./failure.ts";

/** A model, its motions and its flags: the arguments before the first `--add`, or from one to the next. */
export interface Group {
  files: GivenFile[];
  flags: ActorDescription;
}

const MOTION_FLAGS = Object.keys(MOTION_SETTINGS).map((key) => `--${flagName(key)}`);

/**
 * Splits arguments at each `--add`. Commander keeps no order between files and flags, so it parses each part again,
 * alone. `args` must have passed as a whole.
 */
export function splitGroups(args: string[], options: readonly Option[]): Group[] {
  return splitBefore(["--add"], args, options).map((part) => {
    const files: GivenFile[] = [];
    for (const piece of splitBefore(MOTION_FLAGS, part, options)) {
      const { operands, values } = parse(piece, options), timing = flagsAmong<object>(MOTION_SETTINGS, values);
      const [key] = Object.keys(timing);
      if (key) Object.assign(files.at(-1) ?? refuse(`--${flagName(key)} must follow its motion`), timing);
      files.push(...[values.add as string ?? [], operands].flat().map((file) => ({ file })));
    }
    return { files, flags: flagsAmong(ACTOR_SETTINGS, parse(part, options).values) };
  });
}

/** Those of the parsed `values` that are the flags of `settings`. */
export function flagsAmong<Description>(settings: object, values: object): Description {
  const keys = entriesOf(settings).filter(([, { group }]) => group).map(([key]) => key);
  return Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key))) as Description;
}

function splitBefore(flags: string[], args: string[], options: readonly Option[]): string[][] {
  const parts: string[][] = [[]];
  for (let at = 0; at < args.length;) {
    const word = args[at];
    if (flags.includes(word.split("=")[0])) parts.push([]);
    const takesValue = options.some(({ required, long, short }) => required && (word === long || word === short));
    parts.at(-1)!.push(...args.slice(at, at += word === "--" ? Infinity : takesValue ? 2 : 1));
  }
  return parts;
}

function parse(args: string[], options: readonly Option[]): { operands: string[]; values: Record<string, unknown> } {
  const parser = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const option of options) parser.addOption(option);
  return { operands: parser.parseOptions(args).operands, values: parser.opts() };
}
