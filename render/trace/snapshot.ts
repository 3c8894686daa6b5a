import type { InstanceSet } from "../instances/instance_set.ts";
import type { WholeScene } from "../scene.ts";

/** All that a frame's samples depend on. While it stays the same, more can be added to them. */
export class FrameSnapshot {
  readonly #settings: string;
  readonly #objects: unknown[];
  readonly #values: Float32Array[];

  constructor(scene: WholeScene, { groups }: InstanceSet) {
    const { effects: _effects, toneMap: _toneMap, trace: _trace, environment, ...settings } = scene;
    const instances = groups.flatMap(({ instances }) => instances);
    const states = instances.map(({ tint, visible, hiddenMaterials }) => [tint, visible, ...hiddenMaterials]);
    this.#settings = JSON.stringify([settings, states]);
    this.#objects = [environment, ...instances];
    this.#values = instances.flatMap(({ matrix, pose }) => [matrix.slice(), pose.data.slice()]);
  }

  equals(other?: FrameSnapshot): boolean {
    return !!other && this.#settings === other.#settings &&
      this.#objects.every((each, i) => each === other.#objects[i]) &&
      this.#values.every((values, i) => values.every((value, at) => Object.is(value, other.#values[i][at])));
  }
}
