import { check, checkChoice, quoted } from "../core/check.ts";
import { ENVIRONMENTS } from "../core/environment.ts";
import { LIGHTING_PATHS, MOST_SAMPLES, TONE_MAPS } from "../core/view.ts";
import type { RenderSettings } from "./scene.ts";

const RANGES = {
  exposure: [-30, 30],
  environmentRotation: [-Infinity, Infinity],
  environmentStrength: [0, Infinity],
  environmentBlur: [0, 1],
  haze: [0, Infinity],
  trace: [0, MOST_SAMPLES],
  aperture: [0, Infinity],
} as const;

/** Throws a `usage` error for a setting of the light that is out of range. It is cheap enough for each frame. */
export function checkLightSettings(settings: RenderSettings): void {
  const { toneMap = "none", lighting = "auto", environment = "studio", trace = 0 } = settings;
  for (const [key, [least, most]] of Object.entries(RANGES)) {
    const value = settings[key as keyof typeof RANGES] ?? 0;
    if (Number.isFinite(value) && value >= least && value <= most) continue;
    const bounds = `${least > -Infinity ? ` from ${least}` : ""}${most < Infinity ? ` to ${most}` : ""}`;
    check(false, `${key} must be a finite number${bounds}, not ${quoted(value)}`);
  }
  check(Number.isInteger(trace), `trace must be a whole number of samples, not ${trace}`);
  checkChoice("toneMap", toneMap, TONE_MAPS);
  checkChoice("lighting", lighting, LIGHTING_PATHS);
  if (typeof environment === "string") return checkChoice("environment", environment, ENVIRONMENTS);
  const { width, height, radiance } = environment ?? {};
  const isSized = [width, height].every((side) => Number.isInteger(side) && side > 0);
  check(
    isSized && radiance instanceof Float32Array && radiance.length === width * height * 3,
    "environment must be a name, or a map such as loadEnvironment gives: a width, a height and three floats a texel",
  );
}
