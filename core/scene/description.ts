// A scene as plain data. Each key is declared here, and nowhere else: see docs/architecture.md for adding one.
import { ENVIRONMENTS } from "../environment.ts";
import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { DEBUG_VIEWS, LIGHTING_PATHS, type LightingPath, MOST_SAMPLES, TONE_MAPS } from "../view.ts";
import type { DebugView, ToneMap } from "../view.ts";
import { byName, fileRecord, listOf, record } from "./compound_values.ts";
import type { Settings } from "./compound_values.ts";
import { actorIndex, ATTACHMENT_KEY, GRAVITY_KEY, OUTSIDE_PARENT_KEY, PLACEMENT_KEY } from "./key_settings.ts";
import type { AttachmentKey, GravityKey, OutsideParentKey, PlacementKey } from "./key_settings.ts";
import { frame, frameRange, rate } from "./time_values.ts";
import * as value from "./values.ts";

/** The version of the scene files that this Odori writes, and the newest that it reads. */
export const SCENE_VERSION = 1;

/** A motion that does not simply play from time 0. */
export type MotionDescription = {
  file: string;
  start?: number;
  fade?: number;
};

export const MOTION_SETTINGS: Settings<MotionDescription> = {
  file: { type: value.file, required: true, help: "a motion or a pose" },
  start: {
    type: value.number("SECONDS", { min: 0 }),
    default: 0,
    group: "Motion",
    label: "Start, s",
    help: "when it begins; a dance takes over from the one before",
  },
  fade: {
    type: value.number("SECONDS", { min: 0 }),
    default: 0,
    group: "Motion",
    label: "Fade, s",
    help: "how long it takes to fade in",
  },
};

/** One model of a scene, and what it does. The keys are explained in docs/scene.md. */
export type ActorDescription = {
  file?: string;
  entry?: string;
  motions?: (string | MotionDescription)[];
  clip?: string[];
  boneMap?: string;
  loop?: boolean;
  delay?: number;
  mirror?: boolean;
  lipSync?: string;
  blink?: boolean;
  at?: Vec3;
  turn?: number;
  rotate?: Vec3;
  scale?: number;
  attach?: string;
  attachTo?: number;
  keys?: PlacementKey[];
  outsideParents?: OutsideParentKey[];
  ik?: boolean;
  physics?: boolean;
  gravity?: Vec3;
  gravityKeys?: GravityKey[];
  wind?: Vec3;
  groundCollision?: boolean;
  morph?: Record<string, number>;
  hide?: string[];
  pin?: Record<string, Vec3>;
  reach?: Record<string, Vec3>;
  renderOrder?: number;
  additive?: boolean;
  shadow?: boolean;
  groundShadow?: boolean;
  edgeScale?: number;
};

export const ACTOR_SETTINGS: Settings<ActorDescription> = {
  file: { type: value.file, help: "the model; without it, Odori's own dancer" },
  entry: { type: value.text("NAME"), group: "Model", help: "the model to take from a zip that holds several" },
  motions: { type: listOf(fileRecord(MOTION_SETTINGS)), help: "what it plays; motions that start together merge" },
  clip: {
    type: listOf(value.text("NAME")),
    group: "Model",
    help: "the clips to play, of the model or of its motion files; by default the first",
  },
  boneMap: {
    type: value.file,
    group: "Model",
    help: "a JSON file of humanoid roles and bone names, to correct a wrong guess",
  },
  loop: {
    type: value.boolean,
    default: false,
    group: "Model",
    help: "repetition of its motions, for as long as the song",
  },
  delay: {
    type: value.number("SECONDS", { min: 0 }),
    default: 0,
    group: "Model",
    help: "how much later all of its motions run",
  },
  mirror: { type: value.boolean, default: false, group: "Model", label: "Mirror", help: "its motions, left for right" },
  lipSync: { type: value.file, group: "Model", label: "Lip sync", help: "a voice to move its mouth to" },
  blink: { type: value.boolean, default: false, group: "Model", label: "Blink", help: "natural blinks" },
  at: {
    type: value.vector,
    default: [0, 0, 0],
    group: "Place",
    label: "Position, m",
    help: "where the model stands, or how far it is from the bone that it rides, in metres",
  },
  turn: {
    type: value.number("DEG", { slider: { min: -180, max: 180, step: 1 } }),
    default: 0,
    group: "Place",
    label: "Turn, °",
    help: "its turn about the vertical, anticlockwise from above",
  },
  rotate: {
    type: value.vector,
    default: [0, 0, 0],
    group: "Place",
    help: "its turns about X, Y and Z in degrees, which apply in the order Z, X, Y",
  },
  scale: {
    type: value.number("N", { above: 0, slider: { min: 0.001 } }),
    default: 1,
    group: "Place",
    label: "Scale",
    help: "its size, where 1 is its true size",
  },
  attach: {
    type: value.text("BONE"),
    group: "Place",
    help: "a bone of the first model for it to ride, as a prop does",
  },
  attachTo: { type: actorIndex, default: 0, group: "Place", help: "the model whose bone that is, counted from 0" },
  keys: { type: listOf(record(PLACEMENT_KEY)), help: "its place at some frames, between which it moves" },
  outsideParents: { type: listOf(record(OUTSIDE_PARENT_KEY)), help: "its bones that ride other actors' bones" },
  ik: { type: value.boolean, default: true, group: "Simulation", label: "IK", help: "the model's IK" },
  physics: { type: value.boolean, default: true, help: "the simulation of this model's hair and cloth" },
  gravity: {
    type: value.vector,
    default: [0, -98, 0],
    group: "Simulation",
    label: "Gravity",
    help: "the pull on hair and cloth, in the model's units a second squared",
  },
  gravityKeys: { type: listOf(record(GRAVITY_KEY)), help: "a gravity that changes, in place of that one" },
  wind: {
    type: value.vector,
    default: [0, 0, 0],
    group: "Simulation",
    label: "Wind",
    help: "the mean push of a gusting wind, in the same units",
  },
  groundCollision: {
    type: value.boolean,
    default: true,
    group: "Simulation",
    label: "Ground collision",
    help: "a ground at the model's height 0 for hair and cloth to land on",
  },
  morph: { type: byName(value.number("W")), group: "Model", help: "morphs to hold at a weight" },
  hide: { type: listOf(value.text("MATERIAL")), group: "Model", help: "materials to hide, by name or as #INDEX" },
  pin: {
    type: byName(value.vector),
    group: "Model",
    help: "IK goals to hold, each this far from its rest in the model's units",
  },
  reach: {
    type: byName(value.vector),
    group: "Model",
    help: "wrists or ankles to bring to a point on the stage, in metres",
  },
  renderOrder: { type: value.number("N"), default: 0, help: "a lower order is drawn first, whatever the distance" },
  additive: {
    type: value.boolean,
    default: false,
    group: "Model",
    help: "light that adds to what is behind, as a beam's",
  },
  shadow: { type: value.boolean, default: true, help: "the shadows that it casts and takes" },
  groundShadow: { type: value.boolean, default: true, help: "its part in the flat shadow on the ground" },
  edgeScale: {
    type: value.number("N", { min: 0 }),
    default: 1,
    group: "Model",
    help: "a factor on its outlines' width",
  },
};

/** A light besides the sun. The keys are explained in docs/scene.md. */
export type LightDescription = {
  kind: "ambient" | "directional" | "point" | "spot";
  color?: string;
  intensity?: number;
  position?: Vec3;
  direction?: Vec3;
  angle?: number;
  softness?: number;
  range?: number;
  shadow?: boolean;
  actor?: number;
  bone?: string;
};

export const LIGHT_SETTINGS: Settings<LightDescription> = {
  kind: { type: value.choice(["ambient", "directional", "point", "spot"]), required: true, help: "the kind of light" },
  color: { type: value.color, default: "white", help: "its colour" },
  intensity: {
    type: value.number("N", { min: 0 }),
    default: 1,
    help: "at 1, a white surface that faces it from a metre away shows its colour",
  },
  position: { type: value.vector, default: [0, 0, 0], help: "where a point or a spot is, in metres" },
  direction: { type: value.direction, default: [0, -1, 0], help: "the way that a directional light or a spot shines" },
  angle: {
    type: value.number("DEG", { above: 0, max: 90 }),
    default: 30,
    help: "from a spot's axis to the edge of its cone, in degrees",
  },
  softness: { type: value.number("N", { min: 0, max: 1 }), default: 0.25, help: "the share of the cone that fades" },
  range: {
    type: value.number("N", { above: 0 }),
    help: "the metres at which a point's or a spot's light has faded out",
  },
  shadow: { type: value.boolean, default: false, help: "a spot's shadow map" },
  actor: { type: value.number("N", { min: 0, whole: true }), help: "the actor that carries it, counted from 0" },
  bone: { type: value.text("BONE"), help: "the bone that carries it; by default the first actor's" },
};

/**
 * A whole scene as plain data, which is also the content of a scene file. A key that has a flag has its name. The keys
 * are explained in docs/scene.md.
 */
export type SceneDescription = {
  version: number;
  actors?: ActorDescription[];
  formation?: "line" | "v";
  spacing?: number;
  stagger?: number;
  camera?: string;
  cameraOffset?: Vec3;
  cameraScale?: number | "auto";
  cameraParents?: AttachmentKey[];
  turntable?: boolean;
  turntablePeriod?: number;
  seed?: number;
  cameraPosition?: Vec3;
  cameraTarget?: Vec3;
  cameraUp?: Vec3;
  fov?: number;
  orthographic?: number;
  lightDirection?: Vec3;
  lightColor?: string;
  lights?: LightDescription[];
  haze?: number;
  lighting?: LightingPath;
  environment?: string;
  environmentRotation?: number;
  environmentStrength?: number;
  showEnvironment?: boolean;
  environmentBlur?: number;
  exposure?: number;
  toneMap?: ToneMap;
  trace?: number;
  denoise?: boolean;
  aperture?: number;
  shadow?: boolean;
  groundShadow?: boolean;
  background?: string;
  floor?: boolean;
  floorColor?: string;
  shadowCatcher?: boolean;
  physics?: boolean;
  toon?: boolean;
  lit?: boolean;
  look?: string;
  effect?: string[];
  focus?: string;
  view?: DebugView;
  audio?: string;
  audioOffset?: number;
  size?: [width: number, height: number];
  supersample?: number;
  fps?: number;
  motionBlur?: number;
  shutter?: number;
  quality?: number;
  frame?: number;
  frames?: string;
};

/** Any of these keys makes the camera a fixed one; but `fov` does not if `camera` is given. */
export const FIXED_CAMERA = ["cameraPosition", "cameraTarget", "cameraUp", "fov", "orthographic"] as const;

/** What belongs to a camera, and goes when another takes its place. */
export const CAMERA_PARTS = [...FIXED_CAMERA, "turntable", "cameraParents"] as const;

const fixedCamera = { group: "Camera", replaces: ["camera"] };

export const SCENE_SETTINGS: Settings<SceneDescription> = {
  version: {
    type: value.number("N", { min: 1, max: SCENE_VERSION, whole: true }),
    required: true,
    help: "the version of the format",
  },
  actors: { type: listOf(record(ACTOR_SETTINGS)), help: "the models; without any, Odori's own dancer" },
  formation: {
    type: value.choice(["line", "v"]),
    group: "Group",
    label: "Formation",
    help: "line or v: how the characters stand; those with no motion dance the first one's",
  },
  spacing: { type: value.number("METRES", { min: 0 }), default: 1.1, group: "Group", help: "how far apart they stand" },
  stagger: {
    type: value.number("SECONDS", { min: 0 }),
    default: 0,
    group: "Group",
    help: "how much later each rank dances than the one nearer the middle",
  },
  camera: {
    type: value.choiceOrFile(["auto", "fit", "mmd", "follow", "direct"]),
    default: "auto",
    group: "Camera",
    replaces: CAMERA_PARTS,
    help: "a camera VMD; follow, to track the dancers; direct, to cut between shots; fit, to hold all in one view; " +
      "mmd, MMD's default; or auto, a motion's camera or else fit",
  },
  cameraOffset: {
    type: value.vector,
    default: [0, 0, 0],
    group: "Camera",
    help: "how far to move a camera's keys, in metres",
  },
  cameraScale: {
    type: value.numberOr("auto", { above: 0 }),
    default: 1,
    group: "Camera",
    help: "a factor on a camera's keys; auto suits them to the first character's height",
  },
  cameraParents: { type: listOf(record(ATTACHMENT_KEY)), help: "the bones that a camera's keys ride" },
  turntable: {
    type: value.boolean,
    default: false,
    group: "Camera",
    label: "Turntable",
    help: "a camera that goes once round the models",
  },
  turntablePeriod: {
    type: value.number("SECONDS", { min: 0.1 }),
    group: "Camera",
    help: "how long a turn takes; by default as long as the motion, or else 6",
  },
  seed: {
    type: value.number("N", { min: 0, max: 2 ** 31 - 1, whole: true }),
    default: 0,
    group: "Camera",
    help: "picks other shots for direct, and other times to blink",
  },
  cameraPosition: {
    type: value.vector,
    ...fixedCamera,
    help: "a fixed camera's eye, in metres; what is left out of that camera is as in MMD's default",
  },
  cameraTarget: { type: value.vector, ...fixedCamera, help: "the point that it looks at" },
  cameraUp: { type: value.direction, ...fixedCamera, help: "which way is up in its picture" },
  fov: {
    type: value.number("DEG", { above: 0, below: 180 }),
    group: "Camera",
    replaces: ["orthographic"],
    help: "the vertical field of view: of the camera that is named, or else of a fixed one",
  },
  orthographic: {
    type: value.number("HEIGHT", { above: 0 }),
    group: "Camera",
    replaces: ["camera", "fov"],
    help: "no perspective, and this many metres from bottom to top",
  },
  lightDirection: {
    type: value.direction,
    group: "Light",
    help: "the way that the sun's light travels; by default a motion's, or else -0.5,-1,-0.5",
  },
  lightColor: { type: value.color, group: "Light", help: "the sun's colour; by default a motion's, or else #9a9a9a" },
  lights: { type: listOf(record(LIGHT_SETTINGS)), help: "further lights" },
  haze: {
    type: value.number("N", { min: 0, slider: { max: 0.5, step: 0.005 } }),
    default: 0,
    group: "Light",
    label: "Haze",
    help: "the share of a spot's light that a metre of air scatters, which shows its beam; try 0.05",
  },
  lighting: {
    type: value.choice(LIGHTING_PATHS),
    default: "auto",
    group: "Light",
    help: "how opaque surfaces meet the lamps: forward, deferred, or auto, by their number",
  },
  environment: {
    type: value.choiceOrFile(ENVIRONMENTS),
    default: "studio",
    group: "Environment",
    help:
      "the light from all around: a soft studio, none, a clear sky that follows the sun, or an HDR, EXR, PNG or JPEG panorama",
  },
  environmentRotation: {
    type: { ...value.number("DEG", { slider: { min: -180, max: 180, step: 1 } }), decode: radians },
    default: 0,
    group: "Environment",
    label: "Turn, °",
    help: "a panorama's turn about the vertical, anticlockwise from above",
  },
  environmentStrength: {
    type: value.number("N", { min: 0, slider: { max: 4, step: 0.01 } }),
    default: 1,
    group: "Environment",
    label: "Strength",
    help: "multiplies its light",
  },
  showEnvironment: {
    type: value.boolean,
    default: false,
    group: "Environment",
    label: "As the background",
    help: "the environment in place of the background",
  },
  environmentBlur: {
    type: value.number("N", { min: 0, max: 1, slider: { step: 0.01 } }),
    default: 0,
    group: "Environment",
    label: "Blur",
    help: "how blurred it is there, from 0 to 1",
  },
  exposure: {
    type: value.number("STOPS", { min: -30, max: 30, slider: { min: -6, max: 6, step: 0.1 } }),
    default: 0,
    group: "Exposure",
    label: "Stops",
    help: "brightens the scene's light, twice over for each stop",
  },
  toneMap: {
    type: value.choice(TONE_MAPS),
    default: "none",
    group: "Exposure",
    label: "Tone map",
    help: "how light past white is shown: none, which clips it, neutral, agx or aces",
  },
  trace: {
    type: value.number("N", { min: 0, max: MOST_SAMPLES, whole: true, slider: { max: 1024 } }),
    default: 0,
    group: "Path tracing",
    label: "Samples",
    help: "path trace with N samples a pixel; live, only while paused",
  },
  denoise: {
    type: value.boolean,
    default: false,
    group: "Path tracing",
    label: "Denoise",
    help: "a filter that takes the noise out of a traced picture",
  },
  aperture: {
    type: value.number("METRES", { min: 0, slider: { max: 0.3, step: 0.005 } }),
    default: 0,
    group: "Path tracing",
    label: "Aperture, m",
    help: "the diameter of the lens, which blurs what is not at the focus; try 0.05",
  },
  shadow: { type: value.boolean, default: true, group: "Shadows", label: "Self shadow", help: "the sun's shadow map" },
  groundShadow: {
    type: value.boolean,
    default: false,
    group: "Shadows",
    label: "Flat ground shadow",
    help: "MMD's flat shadow on the ground",
  },
  background: {
    type: value.colorOrFile,
    default: "white",
    group: "Backdrop",
    help: "a colour's name, #rrggbb, #rrggbbaa or transparent; or a picture or a video",
  },
  floor: {
    type: value.boolean,
    default: false,
    group: "Backdrop",
    label: "Floor",
    help: "a ground that takes shadows",
  },
  floorColor: { type: value.color, default: "#e6e6ea", group: "Backdrop", label: "Floor colour", help: "its colour" },
  shadowCatcher: {
    type: value.boolean,
    default: false,
    group: "Backdrop",
    label: "Shadows alone",
    help: "a ground that shows only the shadows on it, over whatever is behind",
  },
  physics: {
    type: value.boolean,
    default: true,
    group: "Simulation",
    label: "Physics",
    help: "the simulation of every model's hair and cloth",
  },
  toon: {
    type: value.boolean,
    default: false,
    group: "Look",
    label: "Toon on every model",
    replaces: ["lit"],
    help: "toon shading and outlines on every model",
  },
  lit: {
    type: value.boolean,
    default: false,
    group: "Look",
    label: "Lit on every model",
    replaces: ["toon"],
    help: "physically based shading on MMD and VRM characters",
  },
  look: { type: value.text("NAME"), group: "Look", help: "a ready-made chain of effects" },
  effect: { type: listOf(value.effect), group: "Look", help: "effects to apply in order, after the look" },
  focus: {
    type: value.text("BONE"),
    group: "Look",
    help: "the first model's bone that dof and a traced lens focus on; by default its head",
  },
  view: { type: value.choice(DEBUG_VIEWS), group: "Look", label: "Debug view", help: "a debug view" },
  audio: { type: value.file, group: "Sound", help: "the sound track, which starts at frame 0" },
  audioOffset: {
    type: value.number("SECONDS", { min: -1e5, max: 1e5, slider: { min: undefined, max: undefined } }),
    default: 0,
    group: "Sound",
    help: "how much later the sound and lip sync start; below 0, their beginning is skipped",
  },
  size: { type: value.size, default: [1280, 720], group: "Output", help: "the picture's size in pixels" },
  supersample: {
    type: value.number("N", { min: 1, max: 4, whole: true }),
    default: 1,
    group: "Output",
    help: "draw at N times the size, and average down",
  },
  fps: { type: rate, default: 30, group: "Output", help: "pictures in a second of output, such as 60 or 30000/1001" },
  motionBlur: {
    type: value.number("N", { min: 1, max: 64, whole: true }),
    default: 1,
    group: "Output",
    help: "draw N moments of each picture, and average them",
  },
  shutter: {
    type: value.number("DEG", { above: 0, max: 360 }),
    default: 180,
    group: "Output",
    help: "how much of a frame those moments cover, where 360 is all of it",
  },
  quality: {
    type: value.number("N", { min: 1, max: 100, whole: true }),
    group: "Output",
    help: "of a video, a JPEG or a WebP: 1 gives the smallest file, and 100 the best picture",
  },
  frame: {
    type: frame,
    group: "Output",
    replaces: ["frames"],
    help: "the frame of a single picture; frames are thirtieths of a second",
  },
  frames: {
    type: frameRange,
    group: "Output",
    replaces: ["frame"],
    help: "frames A to B inclusive, where A- runs to the end, or times such as 1:05-1:20; by default all",
  },
};
