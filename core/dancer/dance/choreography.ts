// Eight beats of 15 frames: she sways and waves, gathers herself, spins in the air, and winks.
// Each list's first pose is also its last, at LAST_FRAME. Lengths are her units and angles are degrees.
import type { Easing } from "../../create_motion.ts";
import type { Vec3 } from "../../math.ts";
import type { GESTURES } from "./gestures.ts";

export const LAST_FRAME = 120;

/** A frame, what is reached there, and the timing of the move to it, which by default eases in and out. */
export type Keyframe<Value> = [frame: number, value: Value, easing?: Easing];

/** Away at once, then a long settle. */
const SNAP: Easing = [0.3, 0, 0.15, 1];
const RISE: Easing = [0.33, 0.67, 0.67, 1];
const FALL: Easing = [0.33, 0, 0.67, 0.33];
const [TAKE_OFF, APEX, LANDING] = [66, 74, 82];

/** Translations, by bone. センター carries her weight from foot to foot, and グルーブ bounces. */
export const SHIFTS: Record<string, Keyframe<Vec3>[]> = {
  センター: [
    [0, [-0.95, 0, 0]],
    [15, [1.05, 0, 0]],
    [30, [-1.05, 0, 0]],
    [45, [1.05, 0, 0]],
    [60, [0, 0, -0.35]],
    [TAKE_OFF, [0, 0, 0]],
    [92, [0, 0, 0]],
    [104, [-1.05, 0, 0]],
  ],
  グルーブ: [
    [0, [0, -0.25, 0]],
    [8, [0, -0.7, 0]],
    [15, [0, -0.25, 0]],
    [23, [0, -0.9, 0]],
    [30, [0, -0.25, 0]],
    [38, [0, -0.9, 0]],
    [45, [0, -0.25, 0]],
    [50, [0, -0.25, 0]],
    [61, [0, -1.35, 0]],
    [TAKE_OFF, [0, -0.15, 0], FALL],
    [APEX, [0, 1.5, 0], RISE],
    [LANDING, [0, -0.3, 0], FALL],
    [86, [0, -1.05, 0], RISE],
    [93, [0, -0.2, 0]],
    [99, [0, -0.7, 0]],
    [105, [0, -0.28, 0]],
    [112, [0, -0.5, 0]],
  ],
};

/** Rotations, by bone: nodding forward, turning to her left, and tilting to her right. */
export const TURNS: Record<string, Keyframe<Vec3>[]> = {
  全ての親: [
    [0, [0, 0, 0]],
    [TAKE_OFF, [0, 0, 0]],
    [72, [0, 110, 0], [0.33, 0.05, 0.67, 0.42]],
    [76, [0, 240, 0], "linear"],
    [LANDING, [0, 360, 0], [0.33, 0.54, 0.67, 0.92]],
  ],
  下半身: [
    [0, [0, 8, -6]],
    [15, [0, 8, 7]],
    [30, [0, -8, -7]],
    [45, [0, 8, 7]],
    [61, [10, 0, 0]],
    [70, [0, 0, 0]],
    [92, [0, 0, 0]],
    [104, [0, 10, -8]],
  ],
  上半身: [
    [0, [2, -6, -3]],
    [16, [0, 8, -5]],
    [31, [0, -8, 5]],
    [46, [0, 8, -5]],
    [61, [13, -16, 0]],
    [70, [-5, 10, 0]],
    [80, [0, 0, 0]],
    [87, [9, 4, 0]],
    [94, [-5, 0, 2]],
    [105, [4, -8, -5]],
  ],
  上半身2: [
    [0, [-3, 0, 2]],
    [17, [-2, 3, -2]],
    [32, [-2, -3, 2]],
    [47, [-2, 3, -2]],
    [62, [4, -5, 0]],
    [72, [-4, 0, 0]],
    [88, [2, 0, 0]],
    [106, [-4, 0, 2]],
  ],
  頭: [
    [0, [0, 3, 10]],
    [3, [0, 3, 10]],
    [18, [0, -6, -7]],
    [33, [0, 6, 7]],
    [48, [0, -6, -7]],
    [63, [-4, 12, 2]],
    [73, [-5, 8, 0]],
    [82, [-3, 0, 0]],
    [89, [2, 0, -2]],
    [96, [-3, 0, -5]],
    [106, [1, 5, 14], SNAP],
  ],
};

/** Where a foot's toe is, from its place at rest with +X outwards, and how far its heel is tipped up. */
export type Footing = [outwards: number, up: number, forward: number, tip: number];

const FLAT: Footing = [0.45, 0, 0, 0];
const TIPTOE: Footing = [0.45, 0, 0, 25];
const KNEE_UP: Footing = [0.45, 0.9, -0.7, 45];
const FLICKED: Footing = [1.5, 1.5, -2.9, 78];

export const LEFT_FOOT: Keyframe<Footing>[] = [
  [0, FLICKED],
  [6, KNEE_UP, "ease-in"],
  [10, FLAT, "ease-out"],
  [23, FLAT],
  [30, KNEE_UP],
  [37, FLAT],
  [TAKE_OFF, FLAT],
  [APEX, [0.5, 3.4, -3.1, 88], RISE],
  [LANDING, FLAT, FALL],
  [97, FLAT],
  [101, KNEE_UP, "ease-in"],
  [107, [1.7, 2, -3.3, 90], "ease-out"],
];

export const RIGHT_FOOT: Keyframe<Footing>[] = [
  [0, FLAT],
  [9, FLAT],
  [15, TIPTOE],
  [22, FLAT],
  [38, FLAT],
  [45, KNEE_UP],
  [53, FLAT],
  [TAKE_OFF, FLAT],
  [APEX, [0, 1.5, -0.8, 40], RISE],
  [LANDING, FLAT, FALL],
];

type GestureName = keyof typeof GESTURES;

const BOTH_ARMS: Keyframe<GestureName>[] = [[58, "gather"], [62, "gather"], [71, "wings"], [80, "wings"], [86, "low"], [
  94,
  "cheer",
]];

export const LEFT_ARM: Keyframe<GestureName>[] = [
  [0, "peace"],
  [3, "peace"],
  [17, "waveOut"],
  [32, "waveIn"],
  [47, "waveOut"],
  ...BOTH_ARMS,
  [97, "cheer"],
  [106, "peace", SNAP],
];

export const RIGHT_ARM: Keyframe<GestureName>[] = [
  [0, "flare"],
  [2, "flare"],
  [17, "waveIn"],
  [32, "waveOut"],
  [47, "waveIn"],
  ...BOTH_ARMS,
  [97, "cheer"],
  [108, "flare", SNAP],
];

/** Morph weights, by name. */
export const EXPRESSIONS: Record<string, Keyframe<number>[]> = {
  まばたき: [[0, 0], [7, 0], [9, 1], [10, 1], [13, 0], [36, 0], [38, 1], [39, 1], [42, 0]],
  笑い: [[0, 0], [53, 0], [57, 1], [87, 1], [91, 0]],
  ウィンク: [[0, 0], [100, 0], [103, 1], [114, 1], [118, 0]],
  ワ: [[0, 0.8], [6, 0.8], [12, 0], [22, 0], [28, 0.6], [46, 0.6], [54, 0], [63, 0], [68, 1], [96, 1], [104, 0.8]],
  にやり: [[0, 0], [6, 0], [12, 0.7], [22, 0.7], [28, 0], [46, 0], [54, 0.8], [63, 0.8], [68, 0]],
  にこり: [[0, 0.5], [50, 0.3], [58, 1], [96, 1]],
};
