import { Quaternion } from "../math/quaternion.ts";
import type { Clip } from "./clip.ts";
import { NumberCursor, RotationCursor } from "./cursors.ts";
import type { Playhead } from "./segment.ts";

const rotation = new Quaternion();

/** One character's cursors into a clip. */
export class Sampler {
  readonly #clip: Clip;
  readonly #numbers: NumberCursor[];
  readonly #rotations: RotationCursor[];

  constructor(clip: Clip) {
    this.#clip = clip;
    this.#numbers = clip.numbers.map(({ track, component, at }) => new NumberCursor(track, component, at));
    this.#rotations = clip.rotations.map(({ track, at }) => new RotationCursor(track, at));
  }

  /** Writes the whole local pose at the playhead. What has no track is at rest. */
  sample(playhead: Playhead, out: Float64Array): void {
    out.set(this.#clip.still);
    for (const cursor of this.#numbers) cursor.write(playhead, out);
    for (const cursor of this.#rotations) cursor.write(playhead, out);
    for (const at of this.#clip.splines) rotation.load(out, at).normalize().store(out, at);
  }
}
