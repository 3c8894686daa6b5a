import { vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { Rigid } from "./rigid.ts";
import { DEFAULT_GRAVITY, gust, STEP_RATE } from "./simulator.ts";
import type { Solid } from "./solid.ts";

const place = new Rigid();
const push = vec3.create(), twist = vec3.create();

/** What acts on free bodies besides their joints: gravity, wind and impulse morphs. */
export class Forces {
  gravity = DEFAULT_GRAVITY;
  wind: Vec3 = [0, 0, 0];
  readonly #impulses;

  constructor({ morphs }: Rig) {
    this.#impulses = morphs.flatMap((action, morph) =>
      action.kind === "impulse" ? action.offsets.map((offset) => ({ ...offset, morph })) : []
    );
  }

  /** Acts for the one step that ends at `time`. */
  apply(solids: readonly Solid[], time: number, morphWeights: Float32Array): void {
    const isCalm = vec3.lengthSq(this.wind) === 0;
    for (let body = 0; body < solids.length; body++) {
      if (solids[body].isHeld) continue;
      solids[body].accelerate(isCalm ? this.gravity : vec3.addScaled(this.gravity, this.wind, gust(time, body), push));
    }

    for (const { morph, body, local, velocity, torque } of this.#impulses) {
      const solid = solids[body];
      // A morph gives its impulse once in each of MMD's frames.
      const share = morphWeights[morph] * FRAME_RATE / STEP_RATE;
      if (share === 0 || solid.isHeld) continue;
      // In PMX 2.1, an impulse of nothing stops the body.
      if (vec3.lengthSq(velocity) + vec3.lengthSq(torque) === 0) solid.stop();
      vec3.scale(velocity, share, push);
      vec3.scale(torque, share, twist);
      if (local) {
        const { rotation } = solid.read(place);
        vec3.transformQuat(push, rotation, push);
        vec3.transformQuat(twist, rotation, twist);
      }
      solid.kick(push, twist);
    }
  }
}
