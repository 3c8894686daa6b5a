// Morphs add up, so a blink on top of a smile would drag the lashes down the cheeks. To stop that, whatever shuts an
// eye also slides its UVs across the texture. Past "shut", the eye is clear and a spare, shut lash shows.
import type { Image } from "../../image.ts";
import { clamp } from "../../math.ts";
import { mirrored } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { mix, sample, spline } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";
import { decal, expressive, INKS, oval, stroke, swelling } from "./decals.ts";
import type { Ink } from "./decals.ts";

const [CENTRE_X, CENTRE_Y] = [1.36, 15.42];
const HALF_WIDTH = 0.77;
/** Irises that sit a little towards the nose seem to look at whoever is in front of her. */
const IRIS_INSET = 0.05;
const COLUMNS_TO_SHUT = 32;
/** The total weights at which all but the lash turns clear, and at which the spare lash takes over. */
const [NEARLY_SHUT, PAST_SHUT] = [0.95, 1.05];

/** A lid's height above the eye's centre, from -1 at the inner corner to 1 at the outer. */
type Lid = (across: number) => number;

interface Lids {
  upper: Lid;
  lower: Lid;
  /** From 0 for open to 1 for shut. */
  shut: number;
  /** The iris's size. */
  iris: number;
}

function dome(corner: number, rise: number): Lid {
  return (across) => corner + rise * Math.max(0, 1 - Math.abs(across) ** 2.5) ** 0.5;
}

function shutAlong(corner: number, rise: number): Lids {
  const lid: Lid = (across) => corner + rise * (1 - across * across);
  return { upper: lid, lower: lid, shut: 1, iris: 1 };
}

const OPEN: Lids = { upper: dome(0, 0.69), lower: dome(0, -0.74), shut: 0, iris: 1 };
const ASLEEP = shutAlong(-0.12, -0.28);
const SHAPES = {
  まばたき: ASLEEP,
  笑い: shutAlong(-0.3, 0.46),
  なごみ: shutAlong(-0.15, 0.03),
  びっくり: { ...OPEN, upper: dome(0.04, 0.82), iris: 0.8 },
  じと目: { ...OPEN, upper: dome(0.02, 0.24), shut: 0.3 },
};

/** The texture of her features. */
export function paintInks(): Image {
  return INKS.paint((name, column) => {
    const shut = (column - 1) / COLUMNS_TO_SHUT;
    if (name === "lash") return shut < PAST_SHUT;
    return name === "spareLash" ? shut >= PAST_SHUT : shut < NEARLY_SHUT;
  });
}

/** Both eyes, with their morphs. They are mirror images, but for their glints, which lie towards the one light. */
export function eyes(): Patch[] {
  const shaped = (draw: (lids: Lids) => Patch[]): Patch[] => expressive((lids) => slid(draw(lids), lids), OPEN, SHAPES);
  const eye = shaped((lids) => [...eyeball(lids), ...lashes(lids), ...spareLashes(lids)]);
  const [left, right] = [1, -1].map((side) => [...eye, ...shaped((lids) => glints(lids, side))]);
  return [
    ...left.map((patch) => winking(patch, "ウィンク", "ウィンク２")),
    ...right.map((patch) => winking(mirrored(patch), "ウィンク右", "ｳｨﾝｸ２右")),
  ];
}

/** A wink is one eye's part in a smile or in a blink. */
function winking(patch: Patch, happily: string, sleepily: string): Patch {
  const targets = new Map(patch.targets);
  targets.set(happily, targets.get("笑い")!).set(sleepily, targets.get("まばたき")!);
  return { ...patch, targets };
}

function slid(parts: Patch[], { shut }: Lids): Patch[] {
  for (const vertex of parts.flatMap(({ vertices }) => vertices)) {
    vertex.uv = [vertex.uv[0] + shut * COLUMNS_TO_SHUT / INKS.width, vertex.uv[1]];
  }
  return parts;
}

function onEye(rows: Vec2[][], ink: Ink): Patch {
  return decal(rows.map((row) => row.map(([x, y]) => [CENTRE_X + x, CENTRE_Y + y])), ink);
}

/** Points of a lid, between two shares of the way from its inner corner to its outer. They crowd at the corners. */
function trace(lid: Lid, steps: number, [from, to]: Vec2 = [0, 1]): Vec2[] {
  return sample(steps, (t) => {
    const across = -Math.cos(Math.PI * mix(from, to, t));
    return [across * HALF_WIDTH, lid(across)];
  });
}

/** A point of the open eye, kept between the lids as they move. */
function squeezed([x, y]: Vec2, { upper, lower }: Lids): Vec2 {
  const across = x / HALF_WIDTH;
  const [bottom, top] = [OPEN.lower(across), OPEN.upper(across)];
  return [x, mix(lower(across), upper(across), clamp((y - bottom) / (top - bottom), 0, 1))];
}

/** One of the discs that move with her gaze. Its gradient runs upwards. */
interface Disc {
  ink: "iris" | "pupil" | "glow" | "glint";
  centre: Vec2;
  radii: Vec2;
  sides: number;
  lift: number;
}

const IRIS: Disc[] = [
  { ink: "pupil", centre: [0, 0.03], radii: [0.62, 0.77], sides: 24, lift: 0.038 },
  { ink: "iris", centre: [0, 0.03], radii: [0.575, 0.725], sides: 24, lift: 0.046 },
  { ink: "glow", centre: [0, -0.44], radii: [0.33, 0.18], sides: 12, lift: 0.056 },
  { ink: "pupil", centre: [0, 0.08], radii: [0.27, 0.36], sides: 14, lift: 0.062 },
];

function disc({ ink, centre, radii, sides, lift }: Disc, lids: Lids): Patch {
  const rows = oval(centre, radii, sides);
  const placed = rows.map((row) => row.map(([x, y]) => squeezed([x * lids.iris - IRIS_INSET, y * lids.iris], lids)));
  const paint = (row: number, column: number): Vec2 =>
    INKS.at(ink, 0.5 + (rows[row][column][1] - centre[1]) / radii[1] / 2);
  return onEye(placed, { lift, paint, bone: "左瞳" });
}

function eyeball(lids: Lids): Patch[] {
  const white = sample(2, (t) => trace((across) => mix(lids.lower(across), lids.upper(across), t), 12));
  return [
    onEye(white, { lift: 0.015, paint: (row) => INKS.at("white", row / 2) }),
    ...IRIS.map((part) => disc(part, lids)),
  ];
}

/** `side` is the sign of X on which the eye catches the light. */
function glints(lids: Lids, side: number): Patch[] {
  return [
    disc({ ink: "glint", centre: [0.25 * side, 0.29], radii: [0.2, 0.2], sides: 14, lift: 0.074 }, lids),
    disc({ ink: "glint", centre: [-0.33 * side, -0.24], radii: [0.085, 0.09], sides: 8, lift: 0.074 }, lids),
  ];
}

const LASH_WIDTHS: [number][] = [[0.02], [0.13], [0.19], [0.21], [0.21], [0.03]];

/** The upper lash, with two flicks at its outer end. */
function upperLash({ upper, shut }: Lids, name: "lash" | "spareLash"): Patch[] {
  const ink = { lift: 0.088, paint: (): Vec2 => INKS.at(name) };
  const line = trace((across) => upper(across) + 0.04, 16, [0.04 * (1 - shut), 1]);
  const flick = (index: number, [dx, dy]: Vec2): Patch => {
    const [x, y] = line[index];
    const path = sample(2, (t): Vec2 => [x + dx * t, y + dy * t * t]);
    return onEye(stroke(path, (t) => 0.18 * (1 - t)), ink);
  };
  return [
    onEye(stroke(line, (t) => spline(LASH_WIDTHS, t)[0] * mix(1, 0.8, shut)), ink),
    flick(11, [mix(0.36, 0.28, shut), mix(0.13, 0.1, shut)]),
    flick(13, [mix(0.33, 0.26, shut), mix(0.05, 0.02, shut)]),
  ];
}

function lashes(lids: Lids): Patch[] {
  const crease = trace((across) => lids.upper(across) + 0.26, 5, [0.24, 0.58]);
  const lower = trace((across) => lids.lower(across) - 0.01, 5, [0.4, 0.74]);
  return [
    ...upperLash(lids, "lash"),
    onEye(stroke(crease, swelling(0.04)), { lift: 0.03, paint: () => INKS.at("crease") }),
    onEye(stroke(lower, swelling(0.05)), { lift: 0.08, paint: () => INKS.at("brow") }),
  ];
}

/** They rest asleep, so that a blink adds nothing to their shape and whatever else shuts the eye decides it. */
function spareLashes(lids: Lids): Patch[] {
  return upperLash(lids.shut < 1 ? ASLEEP : lids, "spareLash");
}
