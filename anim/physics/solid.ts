import { vec3 } from "../../core/math.ts";
import type { RigidBody } from "../../core/rigid_body.ts";
import type { Ammo, Bullet } from "./bullet.ts";
import type { StateReader } from "./checkpoints.ts";
import type { Rigid } from "./rigid.ts";

const CF_KINEMATIC_OBJECT = 2;
const DISABLE_DEACTIVATION = 4, DISABLE_SIMULATION = 5;

/** A shape with no size has no inertia, and would spin without bound. */
const LEAST_SIZE = 0.001;

/** What Bullet may add round a shape. */
const MARGIN = 0.04;

/** A btTransform: three rows and an origin, each of four numbers. */
const TRANSFORM_FLOATS = 16;

const STILL = [0, 0, 0];
const scratch = vec3.create();

/** Whether physics never moves a body. One with no mass could not move, so it follows its bone too. */
export function isAlwaysHeld({ mode, mass }: RigidBody): boolean {
  return mode === "follow" || !(mass > 0);
}

/** One body in a Bullet world. It is either held, and moved from outside, or free. */
export class Solid implements Disposable {
  readonly body: Ammo.btRigidBody;
  readonly isAlwaysHeld: boolean;
  readonly #bullet: Bullet;
  readonly #world: Ammo.btDiscreteDynamicsWorld;
  readonly #source: RigidBody;
  readonly #shape: Ammo.btCollisionShape;
  /** Where in the heap its transform lies, and the one before, from which Bullet derives a held body's speed. */
  readonly #at: number;
  readonly #previousAt: number;
  /** Twice as far as any part of it lies from its centre, which leaves room for Bullet's margins. */
  readonly #clearance: number;
  #isHeld: boolean;

  constructor(bullet: Bullet, world: Ammo.btDiscreteDynamicsWorld, source: RigidBody, place: Rigid) {
    const { api } = this.#bullet = bullet;
    this.#world = world;
    this.#source = source;
    this.#shape = createShape(bullet, source);
    this.#clearance = 2 * (Math.hypot(...source.size) + MARGIN);
    this.isAlwaysHeld = this.#isHeld = isAlwaysHeld(source);

    const info = new api.btRigidBodyConstructionInfo(0, null!, this.#shape, bullet.vector(STILL));
    info.set_m_linearDamping(source.linearDamping);
    info.set_m_angularDamping(source.angularDamping);
    info.set_m_restitution(source.restitution);
    info.set_m_friction(source.friction);
    info.set_m_additionalDamping(true);
    this.body = new api.btRigidBody(info);
    api.destroy(info);

    this.#at = api.getPointer(this.body.getWorldTransform()) / 4;
    this.#previousAt = api.getPointer(this.body.getInterpolationWorldTransform()) / 4;
    this.teleport(place);
    this.#enter();
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  /** Holds or frees it. A freed body keeps the speed that it was moved at. */
  hold(isHeld: boolean): void {
    if (isHeld === this.#isHeld || this.isAlwaysHeld) return;
    this.leave();
    this.#isHeld = isHeld;
    this.#enter();
  }

  /** Whether it is free, and low enough to touch a ground at height 0. */
  get isNearGround(): boolean {
    return !this.#isHeld && this.#bullet.api.HEAPF32[this.#at + 13] < this.#clearance;
  }

  read(out: Rigid): Rigid {
    return out.load(this.#bullet.api.HEAPF32, this.#at);
  }

  /** Moves a held body over the next step, pushing what is in its way. */
  move(place: Rigid): void {
    place.store(this.#bullet.api.HEAPF32, this.#at);
  }

  /** Puts it somewhere without giving it speed. */
  teleport(place: Rigid): void {
    this.move(place);
    place.store(this.#bullet.api.HEAPF32, this.#previousAt);
    this.body.updateInertiaTensor();
  }

  stop(): void {
    this.body.setLinearVelocity(this.#bullet.vector(STILL));
    this.body.setAngularVelocity(this.#bullet.vector(STILL));
  }

  /** Sets the acceleration that acts on it in every step. */
  accelerate(acceleration: ArrayLike<number>): void {
    this.body.setGravity(this.#bullet.vector(acceleration));
  }

  /** Adds to its velocity, and gives it an angular impulse. */
  kick(velocity: Float32Array, torque: Float32Array): void {
    this.body.applyCentralImpulse(this.#bullet.vector(vec3.scale(velocity, this.#source.mass, scratch)));
    this.body.applyTorqueImpulse(this.#bullet.vector(torque));
  }

  save(state: number[]): void {
    state.push(Number(this.#isHeld), ...this.#bullet.api.HEAPF32.subarray(this.#at, this.#at + TRANSFORM_FLOATS));
    for (const speed of [this.body.getLinearVelocity(), this.body.getAngularVelocity()]) {
      state.push(speed.x(), speed.y(), speed.z());
    }
  }

  leave(): void {
    this.#world.removeRigidBody(this.body);
  }

  /** Comes back, after `leave`, as it was saved. */
  restore(read: StateReader): void {
    const { api, vector } = this.#bullet;
    this.#isHeld = read(1)[0] === 1;
    const transform = read(TRANSFORM_FLOATS);
    for (const at of [this.#at, this.#previousAt]) api.HEAPF32.set(transform, at);
    this.body.setLinearVelocity(vector(read(3)));
    this.body.setAngularVelocity(vector(read(3)));
    this.#enter();
  }

  [Symbol.dispose](): void {
    this.leave();
    this.#bullet.api.destroy(this.body);
    this.#bullet.api.destroy(this.#shape);
  }

  #enter(): void {
    const { body } = this, { group, mask } = this.#source;
    const mass = this.#isHeld ? 0 : this.#source.mass, inertia = this.#bullet.vector(STILL);
    if (mass > 0) this.#shape.calculateLocalInertia(mass, inertia);
    body.setMassProps(mass, inertia);
    body.updateInertiaTensor();
    body.setCollisionFlags(this.#isHeld ? CF_KINEMATIC_OBJECT : 0);
    // Free bodies never sleep. Held ones still push them in this state, but are not tested against each other.
    body.forceActivationState(this.#isHeld ? DISABLE_SIMULATION : DISABLE_DEACTIVATION);
    this.#world.addRigidBody(body, 1 << group, mask);
  }
}

function createShape({ api, vector }: Bullet, { shape, size }: RigidBody): Ammo.btCollisionShape {
  const [x, y, z] = size.map((length) => Math.max(Math.abs(length), LEAST_SIZE));
  if (shape === "sphere") return new api.btSphereShape(x);
  return shape === "capsule" ? new api.btCapsuleShape(x, y) : new api.btBoxShape(vector([x, y, z]));
}
