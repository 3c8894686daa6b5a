// Sunlight scattered once by air and by haze. The sun itself is left out, since it is a light of its own.
import type { RadianceMap } from "../../core/environment.ts";
import { clamp } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";

/** Rows are finer than columns, for the horizon's sake. */
const WIDTH = 128, HEIGHT = 256;

/** Optical depths straight up. Air scatters blue the most, haze all colours alike, and ozone only absorbs. */
const AIR: Vec3 = [0.046, 0.108, 0.265], HAZE = 0.035, OZONE: Vec3 = [0.01, 0.028, 0.001];
/** Henyey and Greenstein's asymmetry for haze. */
const HAZE_FOCUS = 0.76;
/** Under the default sun at its default height, this lights a level surface about as the studio does. */
const BRIGHTNESS = 2.5;
const GROUND: Vec3 = [0.56, 0.53, 0.48];
/** The sun is as warm as the sky is blue, so that together they are white. */
const NOON: Vec3 = [1.35, 1.17, 0.92];
const NIGHT: Vec3 = [0.004, 0.007, 0.018];

/** Thicknesses of air along a ray whose height is this sine: Rozenberg's formula. */
function airMass(height: number): number {
  return 1 / (height + 0.025 * Math.exp(-11 * height));
}

function smoothstep(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

/** The share of the sun's light that crosses `share` of the air, over what does at noon. */
function crossing(sunHeight: number, share: number): Vec3 {
  const mass = (airMass(Math.max(sunHeight, 0)) - 1) * share;
  return AIR.map((air, channel) => Math.exp(-(air + HAZE + OZONE[channel]) * mass)) as Vec3;
}

/** What the air leaves of the sun: warm when it is high, orange when it is low, and nothing once it has set. */
export function sunThroughAir([, height]: Vec3): Vec3 {
  return crossing(height, 0.3).map((share, i) => share * NOON[i] * smoothstep(-0.02, 0.02, height)) as Vec3;
}

/** The sky under a sun of this colour, where white is ordinary daylight. */
export function clearSky(toSun: Vec3, color: Vec3): RadianceMap {
  const radiance = new Float32Array(WIDTH * HEIGHT * 3);
  const dusk = smoothstep(-0.2, 0.08, toSun[1]) ** 2, sunlight = sunThroughAir(toSun);
  const high = crossing(toSun[1], 0.04), low = crossing(toSun[1], 0.3);
  const ground = GROUND.map((albedo, i) =>
    albedo * (0.66 * sunlight[i] * Math.max(toSun[1], 0) + 0.3 * dusk * high[i])
  );
  for (let y = 0; y < HEIGHT; y++) {
    const polar = (y + 0.5) / HEIGHT * Math.PI, height = Math.cos(polar), above = Math.max(height, 0);
    // A portrait lens sees only the lowest few degrees, so the air is made to thin faster than the real one does.
    const mass = airMass(Math.min(1.8 * above + 0.02, 0.55 + 0.45 * above));
    const scattered = AIR.map((air) => 1 - Math.exp(-(air + HAZE) * mass));
    const earth = smoothstep(0, 0.45, -height) ** 0.6;
    for (let x = 0; x < WIDTH; x++) {
      const around = ((x + 0.5) / WIDTH - 0.5) * 2 * Math.PI;
      const cosine = Math.sin(polar) * (Math.sin(around) * toSun[0] - Math.cos(around) * toSun[2]) + height * toSun[1];
      const airPhase = 0.75 * (1 + 0.4 * cosine * cosine);
      const hazePhase = (1 - HAZE_FOCUS ** 2) / (1 + HAZE_FOCUS * (HAZE_FOCUS - 2 * cosine)) ** 1.5;
      // Light reaches the low air on the sun's side by the longest way, and so is the most reddened there.
      const reddened = (1 - smoothstep(0, 0.4, above)) * (0.7 + 0.3 * cosine);
      for (let i = 0; i < 3; i++) {
        const phase = (AIR[i] * airPhase + HAZE * (0.4 + 0.35 * hazePhase)) / (AIR[i] + HAZE);
        const sky = BRIGHTNESS / 2 * scattered[i] * phase * dusk * (high[i] + (low[i] - high[i]) * reddened);
        radiance[(y * WIDTH + x) * 3 + i] = (sky + (ground[i] - sky) * earth) * color[i] + NIGHT[i] * (1 - 0.7 * earth);
      }
    }
  }
  return { width: WIDTH, height: HEIGHT, radiance };
}
