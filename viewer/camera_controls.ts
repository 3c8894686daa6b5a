import { clamp, radians, vec3 } from "../core/math.ts";
import type { Stage, Vec3 } from "../mod.ts";

/** A camera whose field of view is known. */
export type ShownCamera = Stage["shown"]["camera"];

/** What each walking key does, by its place on the keyboard: metres to the right, up and back for a metre walked. */
const WALK_KEYS: Record<string, Vec3> = {
  KeyW: [0, 0, -1],
  KeyS: [0, 0, 1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyQ: [0, -1, 0],
  KeyE: [0, 1, 0],
};
const RUN_KEYS = ["ShiftLeft", "ShiftRight"];
const RUN_FACTOR = 3;
/** The share of the distance to the target that is walked in a second, so that any size of scene feels the same. */
const WALK_RATE = 0.5;
/** Radians that a drag across the view's height orbits. */
const ORBIT_RATE = 1.2 * Math.PI;
const STEEPEST = radians(89);
const [NEAREST, FARTHEST] = [1e-3, 1e5];

/** A camera as a person steers it: the eye is `distance` from `target`, along the direction that the angles give. */
interface Gimbal {
  target: Vec3;
  yaw: number;
  pitch: number;
  distance: number;
  fov: number;
  orthographic: boolean;
}

/**
 * Turns drags, zooms and keys into a camera, for the page and the window alike. Drags are in heights of the view,
 * rightwards and downwards. The first gesture takes over from whatever camera was on show, with no jump.
 */
export class CameraControls {
  /** Whether a drag circles the target, or turns the head. */
  mode: "orbit" | "walk" = "orbit";
  readonly #shown: () => ShownCamera;
  readonly #held = new Set<string>();
  #gimbal?: Gimbal;

  constructor(shown: () => ShownCamera) {
    this.#shown = shown;
  }

  /** The user's camera, or none while they have not taken over. */
  get camera(): ShownCamera | undefined {
    if (!this.#gimbal) return undefined;
    const { target, fov, orthographic } = this.#gimbal;
    const position = eyeOf(this.#gimbal);
    return { position, target: [...target], fov, ...orthographic && { orthographicHeight: heightOf(this.#gimbal) } };
  }

  /** Takes over, and changes the lens if asked to. */
  take(lens: Partial<Pick<Gimbal, "fov" | "orthographic">> = {}): void {
    Object.assign(this.#taken(), lens);
  }

  /** Hands the camera back to the scene. */
  release(): void {
    this.#gimbal = undefined;
  }

  turn(across: number, down: number): void {
    const gimbal = this.#taken();
    const eye = eyeOf(gimbal);
    const rate = this.mode === "orbit" ? ORBIT_RATE : 2 * radians(gimbal.fov);
    gimbal.yaw -= across * rate;
    gimbal.pitch = clamp(gimbal.pitch + down * rate, -STEEPEST, STEEPEST);
    if (this.mode === "walk") vec3.addScaled(eye, axesOf(gimbal).back, -gimbal.distance, gimbal.target);
  }

  /** Slides the view so that what lies at the target follows the pointer. */
  pan(across: number, down: number): void {
    const gimbal = this.#taken();
    const { right, up } = axesOf(gimbal);
    vec3.addScaled(gimbal.target, right, -across * heightOf(gimbal), gimbal.target);
    vec3.addScaled(gimbal.target, up, down * heightOf(gimbal), gimbal.target);
  }

  /** Makes what lies at the target look `factor` times as large. A walker takes the target along, and can pass it. */
  zoom(factor: number): void {
    const gimbal = this.#taken();
    const distance = clamp(gimbal.distance / factor, NEAREST, FARTHEST);
    if (this.mode === "orbit" || gimbal.orthographic) gimbal.distance = distance;
    else vec3.addScaled(gimbal.target, axesOf(gimbal).back, distance - gimbal.distance, gimbal.target);
  }

  /** Notes that a key, named as in `KeyboardEvent.code`, is down or up. */
  hold(code: string, down: boolean): void {
    if (down) this.#held.add(code);
    else this.#held.delete(code);
  }

  /** Forgets the keys, as when the window loses focus and will not see them come up. */
  letGo(): void {
    this.#held.clear();
  }

  /** Walks on the level for `seconds` by the keys that are down. Returns whether there were any. */
  walk(seconds: number): boolean {
    const keys = [...this.#held].filter((code) => code in WALK_KEYS);
    if (keys.length === 0) return false;
    const gimbal = this.#taken();
    const way = vec3.normalize(keys.reduce((sum, code) => vec3.add(sum, WALK_KEYS[code]), vec3.create()));
    const pace = gimbal.distance * WALK_RATE * (RUN_KEYS.some((code) => this.#held.has(code)) ? RUN_FACTOR : 1);
    vec3.addScaled(gimbal.target, vec3.rotateY(way, [0, 0, 0], gimbal.yaw), pace * seconds, gimbal.target);
    return true;
  }

  #taken(): Gimbal {
    return this.#gimbal ??= gimbalOf(this.#shown());
  }
}

function gimbalOf({ position, target, fov, orthographicHeight }: ShownCamera): Gimbal {
  const [x, y, z] = vec3.subtract(position, target);
  const distance = orthographicHeight ? orthographicHeight / spread(fov) : Math.hypot(x, y, z);
  return {
    target: [...target],
    yaw: Math.atan2(x, z),
    pitch: clamp(Math.atan2(y, Math.hypot(x, z)), -STEEPEST, STEEPEST),
    distance: clamp(distance, NEAREST, FARTHEST),
    fov,
    orthographic: orthographicHeight !== undefined,
  };
}

/** The height that a lens sees at a distance of 1. */
export function spread(fov: number): number {
  return 2 * Math.tan(radians(fov) / 2);
}

function heightOf({ distance, fov }: Gimbal): number {
  return distance * spread(fov);
}

function eyeOf(gimbal: Gimbal): Vec3 {
  return vec3.addScaled(gimbal.target, axesOf(gimbal).back, gimbal.distance, [0, 0, 0] as Vec3);
}

function axesOf({ yaw, pitch }: Gimbal): { right: Vec3; up: Vec3; back: Vec3 } {
  const right: Vec3 = [Math.cos(yaw), 0, -Math.sin(yaw)];
  const back: Vec3 = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
  return { right, up: vec3.cross(back, right, [0, 0, 0] as Vec3), back };
}
