import { values } from "../core/scene/mod.ts";
import { Command } from "./commander.ts";
import type { Option } from "./commander.ts";
import {
  actorFlags,
  descriptionFlags,
  directionFlags,
  flag,
  loadFlags,
  motionFlags,
  quietFlag,
  sceneFlags,
} from "./flags.ts";
import type { SceneFlags } from "./flags.ts";
import { splitGroups } from "./groups.ts";
import type { Group } from "./groups.ts";
import { catalogue, EXAMPLES, OVERVIEW } from "./help.ts";
import { say } from "./terminal.ts";
import { frameList, readerOf, shard } from "./values.ts";

export const VERSION = "0.1.0";

interface Definition {
  name: keyof typeof EXAMPLES;
  usage: string;
  summary: string;
  options: Option[];
  /** Imported only when it runs, so that each command loads no more than it needs. */
  load(flags: SceneFlags): Promise<{ run(groups: Group[], flags: never): Promise<void> }>;
}

const definitions = (): Definition[] => [{
  name: "render",
  usage: "[MODEL|SCENE|PROJECT|FOLDER] [MOTION...] -o OUT [options]",
  summary: "render to a picture, a sequence, a GIF or a video",
  options: [
    flag(
      "-o, --output <OUT>",
      ".png, .jpg, .webp, .gif, .mp4, .webm, .mov, a pattern such as out/%05d.png, or a folder for thumbnails",
    )
      .makeOptionMandatory(),
    flag("--shard <I/N>", "render only part I of N, counting from 1", shard),
    flag("--resume", "skip the files that are already there"),
    quietFlag(),
    ...descriptionFlags(),
  ],
  async load({ physics }): ReturnType<Definition["load"]> {
    (await import("../workers/spare_worker.ts")).startSpareWorker({ physics: physics !== false });
    return import("./commands/render.ts");
  },
}, {
  name: "pose",
  usage: "MODEL [MOTION...] [--frames LIST] [options]",
  summary: "print the bones' positions as JSON, in the model file's own coordinates",
  options: [
    flag("--frames <LIST>", "frames and ranges, such as 0,10.5,20-29 (default: 0)", frameList),
    ...sceneFlags("physics"),
    ...actorFlags(
      "entry",
      "clip",
      "boneMap",
      "loop",
      "delay",
      "mirror",
      "lipSync",
      "blink",
      "ik",
      "gravity",
      "wind",
      "groundCollision",
      "morph",
      "pin",
    ),
    ...motionFlags(),
  ],
  load: () => import("./commands/pose.ts"),
}, {
  name: "info",
  usage: "FILE|FOLDER [MOTION...] [options]",
  summary: "describe a model or a motion, or say how a motion's tracks reach a model",
  options: [
    flag("--json", "print one line of JSON for each model or motion"),
    quietFlag(),
    ...actorFlags("entry", "boneMap"),
  ],
  load: () => import("./commands/info.ts"),
}, {
  name: "bake",
  usage: "MODEL MOTION... -o OUT.vmd|vrma|glb [options]",
  summary: "write the result of retargeting, IK and physics as plain keys",
  options: [
    flag("-o, --output <FILE>", "the .vmd or .vrma to write, or a .glb of the model and the motion")
      .makeOptionMandatory(),
    quietFlag(),
    ...directionFlags(),
    ...sceneFlags("physics"),
    ...actorFlags("entry", "clip", "boneMap", "groundCollision"),
  ],
  load: () => import("./commands/bake.ts"),
}, {
  name: "view",
  usage: "[FILE...] [options]",
  summary: "play live, in the browser or in a window",
  options: [
    flag(
      "--port <N>",
      "the port on 127.0.0.1 (default: any free one)",
      readerOf(values.number("N", { min: 0, max: 65535, whole: true })),
    ),
    flag("--no-open", "only print the page's address"),
    flag("--window", "play in a native window, with no sound").conflicts(["port", "open", "audio"]),
    ...descriptionFlags(),
  ],
  load: () => import("./commands/view.ts"),
}, {
  name: "doctor",
  usage: "[options]",
  summary: "check Deno, the GPU and ffmpeg, and say what to do about anything that is missing",
  options: [],
  load: () => import("./commands/doctor.ts"),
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
    for (const option of [...options, ...name === "doctor" ? [] : loadFlags()]) command.addOption(option);
    command.addOption(flag("--debug", "show where an error arose"));
    if (wantsHelp && name === "render" && args.includes(name)) command.addHelpText("after", await catalogue());
    command.addHelpText(
      "after",
      `\nExamples:\n${EXAMPLES[name].map((line) => `  odori ${name} ${line}`.trimEnd()).join("\n")}`,
    );
    command.action(async (_, flags) => {
      await (await load(flags)).run(splitGroups(args.slice(args.indexOf(name) + 1), command.options), flags as never);
    });
  }
  return program;
}
