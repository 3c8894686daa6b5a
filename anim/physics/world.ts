import { toQuat } from "../../core/math.ts";
import type { Joint, RigidBody } from "../../core/rigid_body.ts";
import type { Ammo, Bullet } from "./bullet.ts";
import type { StateReader } from "./checkpoints.ts";
import { Rigid } from "./rigid.ts";
import { STEP_RATE } from "./simulator.ts";
import { Solid } from "./solid.ts";

/** The broadphase tells bodies apart within this distance of the origin. Further out it is only slower. */
const REACH = 2000;

const BT_CONSTRAINT_STOP_ERP = 2;

/** The share of a joint's error that is mended in a step. MMD's Bullet 2.75 has this; later ones are slacker. */
const STOP_ERP = 0.475;

/**
 * Where `m_useOffsetForConstraintFrame` lies in a 6-DOF joint of this build of Ammo, which exports no setter for it.
 * Bullet 2.75 has no such offset, and later versions switch it on.
 */
export const FRAME_OFFSET_BYTE = 1301;

/** MMD's ground is in the last collision group, and meets every body whose mask has that group. */
const GROUND_GROUP = 0x8000, EVERY_GROUP = 0xffff;

/** Where a body or a joint rests, in model space. */
export function restOf({ position, rotation }: RigidBody | Joint): Rigid {
  return new Rigid(position, toQuat(rotation));
}

/** One character's bodies and joints in a Bullet world of their own. Equal calls give equal results, bit for bit. */
export class World implements Disposable {
  /** One for each body. */
  readonly solids: readonly Solid[];
  readonly #bullet: Bullet;
  readonly #world: Ammo.btDiscreteDynamicsWorld;
  /** Undoes the construction, in reverse. */
  readonly #teardown: (() => void)[] = [];
  #ground?: Ammo.btRigidBody;
  #hasGround = false;

  constructor(bullet: Bullet, bodies: readonly RigidBody[], joints: readonly Joint[]) {
    const { api, configuration } = this.#bullet = bullet;
    // Bullet's usual tree broadphase balances itself by comparing addresses, so its results depend on the heap.
    const corners = [-REACH, REACH].map((side) => this.#own(new api.btVector3(side, side, side)));
    const sweep = this.#own(new api.btAxisSweep3(corners[0], corners[1], bodies.length + 3, null!, true));
    const broadphase = api.castObject(sweep, api.btBroadphaseInterface);
    const dispatcher = this.#own(new api.btCollisionDispatcher(configuration));
    const solver = this.#own(new api.btSequentialImpulseConstraintSolver());
    this.#world = this.#own(new api.btDiscreteDynamicsWorld(dispatcher, broadphase, solver, configuration));

    this.solids = bodies.map((body) => new Solid(bullet, this.#world, body, restOf(body)));
    this.#teardown.push(() => this.solids.forEach((solid) => solid[Symbol.dispose]()));
    for (const joint of joints) this.#addJoint(joint, bodies);
  }

  /** Lays a ground at height 0, or takes it away. */
  setGround(hasGround: boolean): void {
    if (hasGround === this.#hasGround) return;
    this.#hasGround = hasGround;
    this.#ground ??= this.#createGround();
    if (hasGround) this.#world.addRigidBody(this.#ground, GROUND_GROUP, EVERY_GROUP);
    else this.#world.removeRigidBody(this.#ground);
  }

  step(): void {
    this.#world.stepSimulation(1 / STEP_RATE, 0);
  }

  save(state: number[]): void {
    for (const solid of this.solids) solid.save(state);
  }

  /** Takes out the ground and every body, and puts the bodies back. That drops all contacts, and sorts Bullet's lists. */
  restore(read: StateReader): void {
    this.setGround(false);
    // The broadphase hands out its slots last freed first, so each body gets its own again.
    for (const solid of this.solids.toReversed()) solid.leave();
    for (const solid of this.solids) solid.restore(read);
  }

  [Symbol.dispose](): void {
    this.setGround(false);
    while (this.#teardown.length > 0) this.#teardown.pop()!();
  }

  #createGround(): Ammo.btRigidBody {
    const { api, vector } = this.#bullet;
    const plane = this.#own(new api.btStaticPlaneShape(vector([0, 1, 0]), 0));
    const info = this.#own(new api.btRigidBodyConstructionInfo(0, null!, plane, vector([0, 0, 0])));
    return this.#own(new api.btRigidBody(info));
  }

  #addJoint(joint: Joint, bodies: readonly RigidBody[]): void {
    const { api, vector } = this.#bullet;
    const [a, b] = joint.bodies.map((body) => this.solids[body]);
    if (a === b || a.isAlwaysHeld && b.isAlwaysHeld) return;
    const frames = joint.bodies.map((body) => {
      const frame = new api.btTransform();
      new Rigid().relative(restOf(bodies[body]), restOf(joint)).store(api.HEAPF32, api.getPointer(frame) / 4);
      return frame;
    });
    const spring = this.#own(new api.btGeneric6DofSpringConstraint(a.body, b.body, frames[0], frames[1], true));
    frames.forEach((frame) => api.destroy(frame));
    api.HEAPU8[api.getPointer(spring) + FRAME_OFFSET_BYTE] = 0;

    spring.setLinearLowerLimit(vector(joint.moveMin));
    spring.setLinearUpperLimit(vector(joint.moveMax));
    spring.setAngularLowerLimit(vector(joint.turnMin));
    spring.setAngularUpperLimit(vector(joint.turnMax));
    [...joint.moveSpring, ...joint.turnSpring].forEach((stiffness, axis) => {
      spring.setParam(BT_CONSTRAINT_STOP_ERP, STOP_ERP, axis);
      spring.setStiffness(axis, stiffness);
      spring.enableSpring(axis, stiffness !== 0);
    });
    this.#world.addConstraint(spring, false);
    this.#teardown.push(() => this.#world.removeConstraint(spring));
  }

  #own<T>(object: T): T {
    this.#teardown.push(() => this.#bullet.api.destroy(object));
    return object;
  }
}
