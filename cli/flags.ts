// The flags that several commands share, each group with the type of its values.
import type { Vec3, Vec4 } from "../core/math.ts";
import { Option } from "./commander.ts";
import * as values from "./values.ts";

/** A flag, with the reader of its value if it has one. */
export function flag<T>(usage: string, help: string, read?: (text: string, earlier: T) => T): Option {
  const option = new Option(usage, help);
  return read ? option.argParser(read) : option;
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export interface LoadFlags {
  allowOutsideRoot?: boolean;
  limit?: [string, number][];
}

export const loadFlags = (): Option[] =>
  group("Loading:", [
    flag(
      "--allow-outside-root",
      "read textures that a model names by an absolute path or a URL, or far from its folder",
    ),
    flag("--limit <NAME=N>", "change a limit: bytes, vertices, imageSide, bones or keys", values.each(values.setting)),
  ]);

export interface ModelFlags {
  entry?: string;
  clip?: string;
  loop?: boolean;
  ik?: boolean;
  morph?: [string, number][];
  hide?: string[];
  at?: Vec3;
  turn?: number;
  scale?: number;
}

/** Those of a model's flags that are `named`, or all of them. */
export function modelFlags(...named: (keyof ModelFlags)[]): Option[] {
  const all = [
    flag("--add <FILE>", "add a model; the motions and the flags of this group that follow are its own"),
    flag("--entry <NAME>", "the model to take from a zip that holds several"),
    flag("--clip <NAME>", "the glTF clip to play (default: the first)"),
    flag("--loop", "repeat the motion"),
    flag("--no-ik", "switch the model's IK off"),
    flag("--morph <NAME=W>", "hold a morph at a weight; may be repeated", values.each(values.setting)),
    flag("--hide <MATERIAL>", "hide a material; may be repeated", values.each(String)),
    flag("--at <X,Y,Z>", "where the model stands, in metres", values.vector),
    flag("--turn <DEG>", "its turn about the vertical, anticlockwise from above", values.number),
    flag("--scale <N>", "its size, where 1 is its true size", values.positive),
  ];
  const isNamed = (option: Option): boolean => named.some((name) => name === option.attributeName());
  return group("For each model:", named.length > 0 ? all.filter(isNamed) : all);
}

export interface SceneFlags {
  camera?: string;
  cameraPosition?: Vec3;
  cameraTarget?: Vec3;
  cameraUp?: Vec3;
  fov?: number;
  orthographic?: number;
  background?: Vec4;
  floor?: boolean;
  physics: boolean;
  shadow: boolean;
  groundShadow?: boolean;
  lightDirection?: Vec3;
  lightColor?: Vec4;
  toon?: boolean;
  look?: string;
  effect?: string[];
  focus?: string;
  view?: string;
}

export const physicsFlag = (): Option => flag("--no-physics", "leave hair and cloth to their keys");

export const sceneFlags = (): Option[] => [
  ...group("Camera:", [
    flag(
      "--camera <fit|mmd|FILE>",
      "keep the models in view, MMD's default camera, or a camera VMD (default: a camera VMD among the motions, or else fit)",
    ),
    ...[
      flag(
        "--camera-position <X,Y,Z>",
        "a fixed camera's eye, in metres; what is left out is as in MMD's default",
        values.vector,
      ),
      flag("--camera-target <X,Y,Z>", "the point that it looks at", values.vector),
      flag("--camera-up <X,Y,Z>", "which way is up in the picture", values.vector),
      flag("--fov <DEG>", "its vertical field of view", values.positive),
      flag("--orthographic <HEIGHT>", "no perspective, and this many metres from bottom to top", values.positive)
        .conflicts("fov"),
    ].map((option) => option.conflicts("camera")),
  ]),
  ...group("Scene:", [
    flag("--background <COLOUR>", "a name, #rrggbb, #rrggbbaa or transparent (default: white)", values.color),
    flag("--floor", "a ground that takes shadows"),
    physicsFlag(),
    flag("--no-shadow", "no shadow map"),
    flag("--ground-shadow", "MMD's flat shadow on the ground"),
    flag("--light-direction <X,Y,Z>", "the way that the light travels (default: -0.5,-1,-0.5)", values.vector),
    flag("--light-color <COLOUR>", "the light's colour (default: #9a9a9a)", values.color),
  ]),
  ...group("Look:", [
    flag("--toon", "give every model toon shading and outlines"),
    flag("--look <NAME>", "a ready-made chain of effects"),
    flag("--effect <NAME[:key=value,...]>", "add an effect, after the look; may be repeated", values.each(String)),
    flag("--focus <BONE>", "the first model's bone that dof focuses on (default: its head)"),
    flag("--view <NAME>", "a debug view"),
  ]),
];

export interface OutputFlags {
  output: string;
  quiet?: boolean;
}

export const quietFlag = (): Option => flag("-q, --quiet", "show no progress; warnings and errors still show");
