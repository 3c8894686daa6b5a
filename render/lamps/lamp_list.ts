// The one list of lamps, which every way of lighting reads: the scene's own, and those that its models carry.
import { OdoriError } from "../../core/errors.ts";
import { mat4, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Light } from "../../core/view.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Renderable } from "../instances/renderable.ts";
import { structLayout } from "../gpu/struct_layout.ts";
import lampsWgsl from "../shaders/lamps.wgsl" with { type: "text" };

/** Any light but an ambient one. */
export type Lamp = Exclude<Light, { kind: "ambient" }>;
export type Spot = Extract<Light, { kind: "spot" }>;

export const MOST_LAMPS = 4096;
/** As in frame.wgsl. */
export const MOST_SPOT_SHADOWS = 8;
export const MOST_BEAMS = 16;
export const SPOT_ANGLE = Math.PI / 6;
const SPOT_SOFTNESS = 0.25;

/** Among more lamps than this, one with no range ends where its light is `FAINTEST`, so that it can be culled. */
const MOST_ENDLESS_LAMPS = 256, FAINTEST = 1 / 1024;
/** The radius of a lamp that reaches everywhere. */
export const ENDLESS = 1e18;

export const LAMP = structLayout(lampsWgsl, "Lamp");
const [PLACE, COLOR, RANGE, CONE, BOUNDS] = ["place", "color", "inverseSquaredRange", "cone", "bounds"].map(
  LAMP.offsetOf,
);

export function isLamp(light: Light): light is Lamp {
  return light.kind !== "ambient";
}

export function castsShadow(light: Light): light is Spot & { shadow: true } {
  return light.kind === "spot" && !!light.shadow;
}

/** How many lights of a kind a scene and its instances have, whether or not they are shown. */
export function countLights(
  lights: readonly Light[],
  { groups }: InstanceSet,
  counts: (light: Light) => boolean,
): number {
  const among = (list: readonly Light[] = []): number => list.reduce((sum, light) => sum + Number(counts(light)), 0);
  return groups.reduce((sum, { model, instances }) => sum + among(model.lights) * instances.length, among(lights));
}

export function checkLampCounts(lamps: number, spotShadows: number): void {
  if (lamps > MOST_LAMPS) {
    throw new OdoriError("limit", `A scene can have at most ${MOST_LAMPS} lights, and this has ${lamps}`);
  }
  if (spotShadows > MOST_SPOT_SHADOWS) {
    throw new OdoriError("limit", `At most ${MOST_SPOT_SHADOWS} spots can cast shadows, and here ${spotShadows} do`);
  }
}

/** This frame's lights in the world: the spots that cast shadows, then the other spots, and then the rest. */
export function gatherLights(lights: readonly Light[], { groups }: InstanceSet): Light[] {
  const all = [...lights];
  for (const { model, instances } of groups) {
    for (const instance of model.lights ? instances : []) {
      if (!instance.visible || !instance.pose.visible[0]) continue;
      for (const light of model.lights!) all.push(carried(light, instance, light.bone));
    }
  }
  const rank = (light: Light): number => castsShadow(light) ? 0 : light.kind === "spot" ? 1 : 2;
  return all.sort((a, b) => rank(a) - rank(b));
}

const placement = mat4.create();

/** A model's light where its bone has taken it. It grows with the instance, so the model looks the same at any size. */
function carried(light: Light, { matrix, pose }: Renderable, bone = -1): Light {
  if (bone < 0) mat4.copy(matrix, placement);
  else mat4.multiply(matrix, pose.skinMatrices.subarray(bone * 16, bone * 16 + 16), placement);
  const moved = { ...light };
  if ("direction" in moved) moved.direction = vec3.transformMat4Upper3x3(moved.direction, placement, [0, 0, 0] as Vec3);
  if ("position" in moved) {
    const scale = Math.cbrt(Math.abs(mat4.determinant(matrix)));
    moved.position = vec3.transformMat4(moved.position, placement, [0, 0, 0] as Vec3);
    moved.intensity = (moved.intensity ?? 1) * scale * scale;
    moved.range &&= moved.range * scale;
  }
  return moved;
}

/** Writes a `Lamp` of lamps.wgsl for each. */
export function packLamps(lamps: readonly Lamp[], floats: Float32Array): void {
  lamps.forEach((lamp, index) => {
    const at = index * LAMP.size, { color = [1, 1, 1], intensity = 1 } = lamp;
    for (let channel = 0; channel < 3; channel++) floats[at + COLOR + channel] = color[channel] * intensity;
    const faded = lamps.length > MOST_ENDLESS_LAMPS && Math.sqrt(Math.max(...color) * intensity / FAINTEST) + 1e-6;
    const range = lamp.kind !== "directional" && (lamp.range || faded) || ENDLESS;
    const place = lamp.kind === "directional" ? backAlong(lamp.direction) : lamp.position;
    const write = (field: number, vector: ArrayLike<number>, last: number): void => {
      for (let axis = 0; axis < 3; axis++) floats[at + field + axis] = vector[axis];
      floats[at + field + 3] = last;
    };
    floats[at + RANGE] = range === ENDLESS ? 0 : 1 / (range * range);
    write(PLACE, place, Number(lamp.kind !== "directional"));
    write(CONE, ...lamp.kind === "spot" ? coneOf(lamp) : EVERY_WAY);
    if (lamp.kind === "spot" && range !== ENDLESS) write(BOUNDS, ...sphereAround(lamp, range));
    else write(BOUNDS, place, range);
  });
}

const EVERY_WAY: [Vec3, number] = [[0, 0, 0], 1];

function backAlong(direction: Vec3): Vec3 {
  return vec3.negate(vec3.normalize(direction), [0, 0, 0] as Vec3);
}

/** The affine function of the way to the light that is 0 at a spot's edge, and 1 where its fading ends. */
function coneOf({ direction, angle = SPOT_ANGLE, softness = SPOT_SOFTNESS }: Spot): [Vec3, number] {
  const scale = 1 / Math.max(Math.cos(angle * (1 - softness)) - Math.cos(angle), 1e-4);
  return [vec3.scale(backAlong(direction), scale, [0, 0, 0] as Vec3), -Math.cos(angle) * scale];
}

/** The least sphere around a cone with a round end. */
function sphereAround({ position, direction, angle = SPOT_ANGLE }: Spot, range: number): [Vec3, number] {
  const isNarrow = angle < Math.PI / 4, along = isNarrow ? range / (2 * Math.cos(angle)) : range * Math.cos(angle);
  const centre = vec3.addScaled(position, backAlong(direction), -along, [0, 0, 0] as Vec3);
  return angle > Math.PI / 2 ? [position, range] : [centre, isNarrow ? along : range * Math.sin(angle)];
}
