// The tables by which a ray chooses a light: see lights.wgsl.
import type { RadianceMap } from "../../core/environment.ts";
import { clamp, mat4 } from "../../core/math.ts";
import { ENDLESS, LAMP, packLamps } from "../lamps/lamp_list.ts";
import type { Lamp } from "../lamps/lamp_list.ts";
import { rowArea } from "../sky/pyramid.ts";
import { emissionOf } from "./traced_materials.ts";
import type { PlacedPatch } from "./traced_materials.ts";

/**
 * A table to choose from in proportion to `weights`. Each item has two numbers: the sum of the chances up to and with
 * its own, and its own chance. It is empty if there is nothing to choose.
 */
function cumulate(weights: ArrayLike<number>): Float32Array {
  let total = 0, sum = 0;
  for (let item = 0; item < weights.length; item++) total += weights[item];
  const table = new Float32Array(total > 0 && total < Infinity ? weights.length * 2 : 0);
  for (let item = 0; item * 2 < table.length; item++) {
    table[item * 2] = (sum += weights[item]) / total;
    table[item * 2 + 1] = weights[item] / total;
  }
  return table;
}

export interface Emitters {
  /** A table of the triangles that give off light, by their power. */
  readonly chances: Float32Array;
  /** Their numbers in the scene. */
  readonly triangles: Uint32Array;
  /** For each patch, the chance of each square metre at rest. */
  readonly densities: readonly number[];
}

/** An unlit surface is found only by chance, as it is seldom bright and often vast. */
export function listEmitters(patches: readonly PlacedPatch[]): Emitters {
  const powers: number[] = [], triangles: number[] = [];
  const brightnesses = patches.map((placed) => {
    const { patch: { areas, part }, instance, firstTriangle } = placed;
    const brightness = part.shading === "unlit" ? 0 : Math.max(...emissionOf(placed));
    const scale = Math.abs(mat4.determinant(instance.matrix)) ** (2 / 3);
    for (let index = 0; brightness > 0 && index < areas.length; index++) {
      // A triangle with no area at rest may gain some.
      powers.push(brightness * Math.max(areas[index] * scale, 1e-9));
      triangles.push(firstTriangle + index);
    }
    return brightness;
  });
  const total = powers.reduce((sum, power) => sum + power, 0) || 1;
  const densities = brightnesses.map((brightness) => brightness / total);
  return { chances: cumulate(powers), triangles: Uint32Array.from(triangles), densities };
}

/** A table of a panorama's rows, and then one of each row's texels. */
export function skyChances({ width, height, radiance }: RadianceMap): Float32Array {
  const brightness = Float32Array.from(
    { length: width * height },
    (_, at) => radiance[at * 3] + radiance[at * 3 + 1] + radiance[at * 3 + 2],
  );
  const table = new Float32Array(2 * height * (1 + width)),
    rows = new Float64Array(height),
    row = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    const above = Math.max(y - 1, 0) * width, below = Math.min(y + 1, height - 1) * width;
    for (let x = 0; x < width; x++) {
      // Filtering spreads a texel's light over its neighbours.
      const column = (at: number): number =>
        brightness[above + at] + 4 * brightness[y * width + at] + brightness[below + at];
      row[x] = column((x + width - 1) % width) + 4 * column(x) + column((x + 1) % width) + 1e-12;
      rows[y] += row[x] * rowArea(y, height);
    }
    table.set(cumulate(row), 2 * (height + y * width));
  }
  table.set(cumulate(rows));
  return table;
}

/** As in lights.wgsl. */
const LAMP_BANDS = 64;

/** Along each axis of the world, a mask for each band of the lamps that reach into it. The outer bands are open. */
export interface LampBands {
  readonly masks: Uint32Array;
  /** Where the first bands start, and how many there are to a metre. */
  readonly corner: number[];
  readonly scale: number[];
}

export function bandLamps(lamps: readonly Lamp[]): LampBands {
  const packed = new Float32Array(lamps.length * LAMP.size), length = Math.ceil(lamps.length / 32);
  packLamps(lamps, packed);
  const spheres = lamps.map((_, index) => packed.subarray(index * LAMP.size + LAMP.offsetOf("bounds")));
  const bands: LampBands = { masks: new Uint32Array(3 * LAMP_BANDS * length), corner: [], scale: [] };
  for (let axis = 0; axis < 3; axis++) {
    const centres = spheres.filter((sphere) => sphere[3] < ENDLESS / 2).map((sphere) => sphere[axis]);
    const corner = bands.corner[axis] = centres.length > 0 ? Math.fround(Math.min(...centres)) : 0;
    const scale = bands.scale[axis] = LAMP_BANDS / Math.max(Math.max(...centres) - corner, 1);
    const bandOf = (place: number): number => clamp(Math.floor((place - corner) * scale), 0, LAMP_BANDS - 1);
    spheres.forEach(({ [axis]: centre, 3: radius }, index) => {
      for (let band = bandOf(centre - radius); band <= bandOf(centre + radius); band++) {
        bands.masks[(axis * LAMP_BANDS + band) * length + (index >> 5)] |= 1 << (index & 31);
      }
    });
  }
  return bands;
}
