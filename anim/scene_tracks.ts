import { clamp, toQuat, vec3 } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import { MMD_METRES_PER_UNIT } from "../core/model.ts";
import { FRAME_RATE, KEY_TOLERANCE } from "../core/motion.ts";
import type { CameraTracks, Motion, Track } from "../core/motion.ts";
import { sampleTrack } from "../core/sample_track.ts";
import { DEFAULT_FOV, defaultSun } from "../core/view.ts";
import type { Camera, Sun } from "../core/view.ts";

/** Camera keys one frame apart are a cut. */
const CUT = 1 / FRAME_RATE + KEY_TOLERANCE;

/** The camera of a motion at `time` seconds, in metres. */
export function sampleCamera(tracks: CameraTracks, time: number): Camera {
  const [distance] = sampleTrack(tracks.distance, time, CUT);
  const fov = clamp(sampleTrack(tracks.fov, time, CUT)[0], 1, 179);
  const camera = orbit(sampleVec3(tracks.target, time, CUT), sampleVec3(tracks.angles, time, CUT), distance, fov);
  if (sampleTrack(tracks.orthographic, time, CUT)[0] === 0) return camera;
  // It is 25 units high at the default distance, whatever the field of view.
  const height = Math.max(Math.abs(distance), 1) * 25 / 45;
  return { ...camera, orthographicHeight: height * MMD_METRES_PER_UNIT };
}

/** MMD's default camera, in metres. */
export function mmdCamera(): Camera {
  return orbit([0, 10, 0], [0, 0, 0], 45, DEFAULT_FOV);
}

/** The sun of a motion at `time` seconds. Where its keys give no direction, it has the default one. */
export function sampleSun(light: NonNullable<Motion["light"]>, time: number): Sun {
  const direction = sampleVec3(light.direction, time);
  return {
    color: sampleVec3(light.color, time),
    direction: vec3.length(direction) > 1e-6 ? direction : defaultSun().direction,
  };
}

/** Whether a motion has self shadows on at `time` seconds. */
export function sampleSelfShadow(selfShadow: NonNullable<Motion["selfShadow"]>, time: number): boolean {
  return sampleTrack(selfShadow.mode, time)[0] !== 0;
}

function sampleVec3(track: Track, time: number, cut = 0): Vec3 {
  const [x, y, z] = sampleTrack(track, time, cut);
  return [x, y, z];
}

/** The eye may be on `centre` or past it, so the point that it looks at is always put some way ahead. */
function orbit(centre: Vec3, angles: Vec3, distance: number, fov: number): Camera {
  const rotation = toQuat(angles);
  const turned = (v: Vec3): Vec3 => vec3.transformQuat(v, rotation, v);
  const behindCentre = (units: number): Vec3 => {
    const point = turned([0, 0, units]);
    return vec3.scale(vec3.add(point, centre, point), MMD_METRES_PER_UNIT, point);
  };
  return {
    position: behindCentre(distance),
    target: behindCentre(distance - Math.max(Math.abs(distance), 1)),
    up: turned([0, 1, 0]),
    fov,
  };
}
