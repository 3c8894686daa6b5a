import { Command } from "./commander.ts";
import type { Option } from "./commander.ts";
import { flag, loadFlags, modelFlags, physicsFlag, quietFlag, sceneFlags } from "./flags.ts";
import { splitGroups } from "./groups.ts";
import type { Group } from "./groups.ts";
import { catalogue, EXAMPLES, OVERVIEW } from "./help.ts";
import { say } from "./terminal.ts";
import * as values from "./values.ts";

export const VERSION = "0.1.0";

interface Definition {
  name: keyof typeof EXAMPLES;
  usage: string;
  summary: string;
  options: Option[];
  /** Imported only when it runs, so that each command loads no more than it needs. */
  load(): Promise<{ run(groups: Group[], flags: never): Promise<void> }>;
}

const sizeFlag = (defaults: string): Option => flag("--size <WxH>", `in pixels (default: ${defaults})`, values.size);

const definitions = (): Definition[] => [{
  name: "render",
  usage: "[MODEL|FOLDER] [MOTION...] -o OUT [options]",
  summary: "render to a picture, a sequence, a GIF or a video",
  options: [
    flag("-o, --output <OUT>", ".png, .gif, .mp4, .webm, a pattern such as out/%05d.png, or a folder for thumbnails")
      .makeOptionMandatory(),
    flag("--frame <N>", "one frame; frames are thirtieths of a second (default for .png: 0)", values.frame).conflicts(
      "frames",
    ),
    flag("--frames <A-B>", "frames A to B inclusive; A- runs to the end (default: all)", values.frameRange),
    flag("--fps <N>", "pictures in a second of output (default: 30)", values.positive),
    sizeFlag("1280x720, and 512x512 for thumbnails"),
    flag("--supersample <N>", "draw at N times the size, and average down", values.wholeNumber(1, 4)),
    flag("--audio <FILE>", "a video's sound track, which starts at frame 0"),
    flag("--shard <I/N>", "render only part I of N, counting from 1", values.shard),
    flag("--resume", "skip the files that are already there"),
    quietFlag(),
    ...modelFlags(),
    ...sceneFlags(),
  ],
  load: () => import("./commands/render.ts"),
}, {
  name: "pose",
  usage: "MODEL [MOTION...] [--frames LIST] [options]",
  summary: "print the bones' positions as JSON, in the model file's own coordinates",
  options: [
    flag("--frames <LIST>", "frames and ranges, such as 0,10.5,20-29 (default: 0)", values.frameList),
    physicsFlag(),
    ...modelFlags("entry", "clip", "loop", "ik", "morph"),
  ],
  load: () => import("./commands/pose.ts"),
}, {
  name: "info",
  usage: "FILE|FOLDER [MOTION...] [options]",
  summary: "describe a model or a motion, or say which of a motion's tracks bind to a model",
  options: [flag("--json", "print one line of JSON for each model or motion"), quietFlag(), ...modelFlags("entry")],
  load: () => import("./commands/info.ts"),
}, {
  name: "bake",
  usage: "MODEL MOTION... -o OUT.vmd [options]",
  summary: "write the result of IK and physics as plain keys",
  options: [
    flag("-o, --output <OUT.vmd>", "the motion to write").makeOptionMandatory(),
    physicsFlag(),
    quietFlag(),
    ...modelFlags("entry", "clip"),
  ],
  load: () => import("./commands/bake.ts"),
}, {
  name: "view",
  usage: "[FILE...] [options]",
  summary: "play live, in the browser or in a window",
  options: [
    flag("--port <N>", "the port on 127.0.0.1 (default: any free one)", values.wholeNumber(0, 65535)),
    flag("--no-open", "only print the page's address"),
    flag("--audio <FILE>", "a sound track for the motion to follow"),
    flag("--window", "play in a native window, which takes the flags of the groups below").conflicts([
      "port",
      "open",
      "audio",
    ]),
    sizeFlag("1280x720; for --window"),
    ...modelFlags(),
    ...sceneFlags(),
  ],
  load: () => import("./commands/view.ts"),
}];

/** The command line's grammar. It throws where commander would exit. */
export async function createProgram(args: string[]): Promise<Command> {
  const wantsHelp = args.some((word) => ["help", "--help", "-h"].includes(word));
  const program = new Command("odori")
    .description("Plays and renders MikuMikuDance, glTF and OBJ characters.")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [COMMAND]", "show a command's help")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", OVERVIEW)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      // Asking about colour would read the environment, which needs a permission.
      getOutHasColors: () => false,
      getErrHasColors: () => false,
      outputError: (text) => text.trimEnd().replace(/^error:/, "odori:").split("\n").forEach(say),
    });

  for (const { name, usage, summary, options, load } of definitions()) {
    const command = program.command(name).usage(usage).summary(summary).argument("[files...]")
      .description(`${summary[0].toUpperCase()}${summary.slice(1)}.`)
      .showHelpAfterError(`See odori ${name} --help.`);
    for (const option of [...options, ...loadFlags()]) command.addOption(option);
    command.addOption(flag("--debug", "show where an error arose"));
    if (wantsHelp && name === "render" && args.includes(name)) command.addHelpText("after", await catalogue());
    command.addHelpText("after", `\nExamples:\n${EXAMPLES[name].map((line) => `  odori ${name} ${line}`).join("\n")}`);
    command.action(async (_, flags) => {
      await (await load()).run(splitGroups(args.slice(args.indexOf(name) + 1), command.options), flags as never);
    });
  }
  return program;
}
