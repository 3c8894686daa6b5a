import { checkLimit } from "../../limits.ts";
import type { LoadContext } from "../../load_context.ts";
import { quat, vec3 } from "../../math.ts";
import { FRAME_RATE } from "../../motion.ts";
import type { BoneTracks, MorphTrack, Motion, Track } from "../../motion.ts";
import type { Bone } from "../../skeleton.ts";
import { readCurve } from "./curve.ts";
import type { FbxCurve } from "./curve.ts";
import { ANIMATED, storedValues, transformerOf } from "./node_transform.ts";
import type { NodeValues } from "./node_transform.ts";
import { linksTo } from "./objects.ts";
import type { FbxObject } from "./objects.ts";

/** Reads the takes of one file, and holds them together to the limit on keys. */
export class TakeReader {
  readonly #curves = new Map<FbxObject, FbxCurve | undefined>();
  #keys = 0;

  constructor(readonly bones: ReadonlyMap<FbxObject, Bone>, readonly context: LoadContext) {}

  /** A take's tracks, from its first key on. A take with no keys has none. */
  async read(take: FbxObject): Promise<Pick<Motion, "bones" | "morphs"> | undefined> {
    const layers = linksTo(take.sources, "AnimationLayer").map(({ object }) =>
      linksTo(object.sources, "AnimationCurveNode")
    )
      .filter((groups) => groups.some(({ object }) => linksTo(object.sources, "AnimationCurve").length > 0));
    if (layers.length > 1) {
      this.context.warn(`Only the first of the ${layers.length} layers of "${take.name}" is played`);
    }

    // For each object, its curves by property and component, such as `Lcl Rotation d|X`.
    const driven = new Map<FbxObject, Map<string, FbxCurve>>();
    let start = Infinity;
    for (const { object: group } of layers[0] ?? []) {
      const link = group.targets.find(({ property }) => ANIMATED.includes(property) || property === "DeformPercent");
      for (const { object, property: component } of link ? linksTo(group.sources, "AnimationCurve") : []) {
        const curve = await this.#curve(object);
        if (!curve) continue;
        driven.set(link!.object, (driven.get(link!.object) ?? new Map()).set(`${link!.property} ${component}`, curve));
        start = Math.min(start, curve.times[0]);
      }
    }
    if (driven.size === 0) return undefined;
    return {
      bones: [...this.bones].map(([node, bone]) => this.#boneTracks(node, bone, driven.get(node) ?? new Map(), start)),
      morphs: [...driven].flatMap(([{ name }, curves]): MorphTrack[] => {
        const curve = curves.get("DeformPercent d|DeformPercent");
        if (!curve) return [];
        const times = this.#timesFor([curve], start);
        return [{ name, weight: track(times, start, times.map((time) => curve.valueAt(time) / 100)) }];
      }),
    };
  }

  /** The pose that the file was saved in. */
  storedPose(): BoneTracks[] {
    return [...this.bones].map(([node, bone]) => this.#boneTracks(node, bone, new Map(), 0));
  }

  async #curve(object: FbxObject): Promise<FbxCurve | undefined> {
    this.context.signal?.throwIfAborted();
    if (!this.#curves.has(object)) this.#curves.set(object, await readCurve(object.record));
    return this.#curves.get(object);
  }

  #boneTracks(node: FbxObject, { name, rest }: Bone, curves: Map<string, FbxCurve>, start: number): BoneTracks {
    const stored = storedValues(node), transformer = transformerOf(node), undo = quat.conjugate(rest!.rotation);
    const channels = ANIMATED.map((property) => [..."XYZ"].map((axis) => curves.get(`${property} d|${axis}`)));
    const times = this.#timesFor([...curves.values()], start);
    const translations: number[] = [], rotations: number[] = [], scales: number[] = [];
    for (const time of times) {
      const values = channels.map((parts, at) => parts.map((curve, axis) => curve?.valueAt(time) ?? stored[at][axis]));
      const { translation, rotation, scale } = transformer(values as NodeValues);
      translations.push(...vec3.subtract(translation, rest!.translation));
      rotations.push(...quat.multiply(undo, rotation));
      scales.push(...scale);
    }
    return {
      name,
      translation: track(times, start, translations),
      rotation: track(times, start, rotations),
      ...channels[2].some(Boolean) && { scale: track(times, start, scales) },
    };
  }

  /** The curves' key times, and enough between them for straight lines to follow Euler angles and splines. */
  #timesFor(curves: FbxCurve[], start: number): number[] {
    const keyed = [...new Set(curves.flatMap(({ times }) => [...times]))].filter(Number.isFinite).sort((a, b) => a - b);
    if (keyed.length === 0) return [start];
    const stepsTo = (time: number, key: number): number =>
      key === 0 ? 1 : Math.min(Math.max(Math.ceil((time - keyed[key - 1]) * FRAME_RATE - 0.3), 1), MOST_STEPS);
    this.#keys += keyed.reduce((sum, time, key) => sum + stepsTo(time, key), 0);
    checkLimit("keys", this.#keys, { ...this.context, section: "Objects" });
    return keyed.flatMap((time, key) => {
      const steps = stepsTo(time, key), span = time - (keyed[key - 1] ?? time);
      return Array.from({ length: steps }, (_, step) => time - span * (1 - (step + 1) / steps));
    });
  }
}

/** One segment is smooth at this many steps however long it is. */
const MOST_STEPS = 120;

function track(times: number[], start: number, values: number[]): Track {
  return {
    times: Float64Array.from(times, (time) => time - start),
    values: Float32Array.from(values),
    interpolation: "linear",
  };
}
