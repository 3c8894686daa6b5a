import type { Model } from "../model.ts";
import type { Joint, RigidBody } from "../rigid_body.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";
import { isIndex, mendFields } from "./numbers.ts";

/** Authors do use masses and springs of 1e15, to make long chains of hair stiff. */
const MAX_STRENGTH = 1e20;

/** Bullet's broad phase switches off a body that is much larger or further out than this. */
const MAX_EXTENT = 1e6;

/** Mends the bodies in place. None is removed, since joints and morphs index them. */
export function mendBodies({ bodies, bones }: Model, faults: Faults): void {
  bodies.forEach((body, index) => {
    const part = partOf(body, index);
    if (body.bone !== -1 && !isIndex(body.bone, bones.length)) {
      body.bone = -1;
      faults.add("Detached rigid bodies whose bone does not exist", part);
    }
    if (!body.shape || !body.mode || !isIndex(body.group, 16)) {
      body.shape ??= "sphere";
      body.mode ??= "follow";
      body.group &= 15;
      faults.add("Replaced unknown shapes, modes or groups of rigid bodies", part);
    }
    if (mendBodyNumbers(body)) {
      faults.add("Replaced negative or unusable sizes, places or masses of rigid bodies", part);
    }
  });
}

function mendBodyNumbers(body: RigidBody): boolean {
  // A sphere uses one of its three sizes and a capsule two. Editors leave junk in the rest.
  const used = { sphere: 1, capsule: 2, box: 3 }[body.shape];
  const isBadSize = (size: number): boolean => !(size >= 0 && size <= MAX_EXTENT);
  const mended = [
    body.size.slice(0, used).some(isBadSize),
    mendFields(body, ["position", "rotation"], MAX_EXTENT),
    mendFields(body, ["mass", "linearDamping", "angularDamping", "restitution", "friction"], MAX_STRENGTH),
    body.mass < 0,
  ];
  mendFields(body, ["size"], MAX_EXTENT);
  for (let axis = 0; axis < used; axis++) body.size[axis] = Math.abs(body.size[axis]);
  body.mass = Math.abs(body.mass);
  return mended.includes(true);
}

/** The joints that join two bodies, mended in place. */
export function mendJoints({ joints, bodies }: Model, faults: Faults): Joint[] {
  return joints.filter((joint, index) => {
    const [one, other] = joint.bodies;
    if (!isIndex(one, bodies.length) || !isIndex(other, bodies.length) || one === other) {
      faults.add("Removed joints that do not name two rigid bodies", partOf(joint, index));
      return false;
    }
    const mended = [
      mendFields(joint, ["position", "rotation"], MAX_EXTENT),
      mendFields(joint, ["moveMin", "moveMax", "turnMin", "turnMax", "moveSpring", "turnSpring"], MAX_STRENGTH),
    ];
    if (mended.includes(true)) faults.add("Zeroed unusable places, limits or springs of joints", partOf(joint, index));
    return true;
  });
}
