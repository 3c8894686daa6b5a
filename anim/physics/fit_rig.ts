import { vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { Joint, RigidBody } from "../../core/rigid_body.ts";
import { isAlwaysHeld } from "./solid.ts";

/** The most that Bullet's 16-bit broadphase can hold. */
const MOST_BODIES = 32_000;

/** A lever is too long when it passes both this many metres and this many times the size of the body on its end. */
const LONGEST_LEVER = { metres: 2, sizes: 50 };

/** The rig, less what Bullet cannot simulate. */
export function fitRig(rig: Rig, warn: (message: string) => void): Rig {
  if (rig.bodies.length > MOST_BODIES) {
    warn(`${rig.name}: physics is off, since ${rig.bodies.length} rigid bodies are more than ${MOST_BODIES}`);
    return { ...rig, bodies: [], joints: [] };
  }

  // An editor's slip can leave a weight metres from its pin. The joint then stretches by metres too.
  const isOnLongLever = (body: RigidBody, { position, moveMin, moveMax }: Joint): boolean => {
    const longest = Math.max(LONGEST_LEVER.metres / rig.metresPerUnit, LONGEST_LEVER.sizes * Math.max(...body.size));
    return !isAlwaysHeld(body) && vec3.equals(moveMin, moveMax) && vec3.distance(position, body.position) > longest;
  };
  const strays = new Set(
    rig.joints.flatMap((joint) => joint.bodies.filter((body) => isOnLongLever(rig.bodies[body], joint))),
  );
  if (strays.size === 0) return rig;
  return {
    ...rig,
    bodies: rig.bodies.map((body, index) => strays.has(index) ? { ...body, mode: "follow", mask: 0 } : body),
    joints: rig.joints.filter(({ bodies }) => !bodies.some((body) => strays.has(body))),
  };
}
