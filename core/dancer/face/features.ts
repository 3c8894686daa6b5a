import { pairs } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { mix, sample } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";
import { decal, expressive, INKS, oval, stroke, swelling } from "./decals.ts";
import { eyes } from "./eyes.ts";

/** A brow's height at its inner and outer ends, and how far it arches between them. */
type Brow = [inner: number, outer: number, arch: number];

const BROW_HEIGHT = 16.6;
const BROW: Brow = [0.03, -0.05, 0.1];
const BROWS: Record<string, Brow> = {
  にこり: [0.08, -0.04, 0.2],
  困る: [0.2, -0.16, -0.04],
  怒り: [-0.22, 0.14, 0],
  真面目: [-0.08, 0, 0.02],
  上: [0.25, 0.17, 0.1],
  下: [-0.14, -0.2, 0.1],
};

/** Half the mouth's width, how far its corners turn up, and how far each lip parts. */
type Mouth = [halfWidth: number, curl: number, upper: number, lower: number];

const MOUTH_HEIGHT = 14.24;
const MOUTH: Mouth = [0.27, 0.11, 0, 0];
const MOUTHS: Record<string, Mouth> = {
  あ: [0.35, 0.13, 0.13, 0.4],
  い: [0.44, 0.13, 0.07, 0.12],
  う: [0.13, 0, 0.12, 0.13],
  え: [0.39, 0.1, 0.09, 0.25],
  お: [0.21, -0.04, 0.22, 0.31],
  ワ: [0.43, 0.2, 0.15, 0.36],
  にやり: [0.4, 0.2, 0, 0],
  "∧": [0.21, -0.11, 0, 0],
};

/** Her features and their morphs. The blush is translucent, so it comes last. */
export function features(): Patch[] {
  return [
    decal(oval([0, 14.76], [0.04, 0.03], 6), { lift: 0.02, paint: () => INKS.at("crease") }),
    ...expressive(mouth, MOUTH, MOUTHS),
    ...pairs(expressive(brow, BROW, BROWS)),
    ...eyes(),
    ...pairs(expressive(cheek, 1, { 照れ: 1.35 })),
  ];
}

function cheek(size: number): Patch[] {
  const [x, y] = [1.74, 14.5];
  const hatches = [-0.2, 0, 0.2].map((offset) => {
    const path = sample(2, (t): Vec2 => [x + size * (offset + 0.08 * (t - 0.5)), y - 0.04 + size * 0.18 * (t - 0.5)]);
    return decal(stroke(path, swelling(0.04 * size)), { lift: 0.045, paint: () => INKS.at("hatch") });
  });
  const blush = oval([x, y], [0.56 * size ** 0.3, 0.34 * size], 12, [1, 0.55]);
  return [decal(blush, { lift: 0.03, paint: (row) => INKS.at("blush", row / 2) }), ...hatches];
}

function brow([inner, outer, arch]: Brow): Patch[] {
  const path = sample(6, (t): Vec2 => [mix(0.85, 1.9, t), BROW_HEIGHT + mix(inner, outer, t) + arch * 4 * t * (1 - t)]);
  return [decal(stroke(path, swelling(0.085)), { lift: 0.04, paint: () => INKS.at("brow") })];
}

function mouth([halfWidth, curl, upper, lower]: Mouth): Patch[] {
  const lip = (parting: number): Vec2[] =>
    sample(12, (t) => {
      const across = -Math.cos(t * Math.PI);
      return [across * halfWidth, MOUTH_HEIGHT + curl * across * across + parting * Math.sin(t * Math.PI)];
    });
  const inside = sample(2, (t) => lip(mix(-lower, upper, t)));
  const line = (parting: number): Patch =>
    decal(stroke(lip(parting), () => upper > 0 ? 0.035 : 0.055), { lift: 0.045, paint: () => INKS.at("lip") });
  return [decal(inside, { lift: 0.035, paint: (row) => INKS.at("mouth", row / 2) }), line(upper), line(-lower)];
}
