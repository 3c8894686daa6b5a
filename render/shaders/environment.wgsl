// The light from all around: ambient lights, and the studio or, with SKY, a prefiltered panorama.
#if SKY
@group(1) @binding(6) var skyMap: texture_2d<f32>;
@group(1) @binding(7) var skySampler: sampler;

// The last mipmaps are blurred for the roughnesses (i / BLURRED_LEVELS)². At 1, GGX's blur is a matt surface's.
const BLURRED_LEVELS = 5.0;

fn skyUv(direction: vec3f) -> vec2f {
  let around = atan2(direction.x, 1e-20 - direction.z) + lighting.skyTurn;
  return vec2f(0.5 + around / radians(360.0), acos(clamp(direction.y, -1, 1)) / radians(180.0));
}

fn skyLevel(roughness: f32) -> f32 {
  return f32(textureNumLevels(skyMap) - 1) - BLURRED_LEVELS * (1 - sqrt(roughness));
}

fn skyAt(direction: vec3f, level: f32) -> vec3f {
  return textureSampleLevel(skyMap, skySampler, skyUv(direction), level).rgb * lighting.environmentStrength;
}

// What a mirror of some roughness sees.
fn surroundings(direction: vec3f, roughness: f32) -> vec3f {
  return lighting.ambient + skyAt(direction, select(skyLevel(roughness), 0, roughness == 0));
}

// What a white matt surface shows.
fn irradiance(normal: vec3f) -> vec3f {
  return surroundings(normal, 1);
}
#else
const STUDIO_GROUND = vec3f(0.25, 0.24, 0.23);
const STUDIO_SKY = vec3f(0.38, 0.4, 0.43);

// A round lamp of angular size `width` (one less a cosine), which keeps its power as `blur` spreads it.
fn softbox(direction: vec3f, centre: vec3f, width: f32, blur: f32) -> f32 {
  let away = 1 - dot(direction, centre);
  let reach = width + blur;
  return (1 - smoothstep(0.85 * width * width / reach, reach * 1.15, away)) * width / mix(reach, width, 0.5);
}

// What a mirror of some roughness sees: a pale ceiling over a dark floor, a key lamp, a fill and a rim.
fn surroundings(direction: vec3f, roughness: f32) -> vec3f {
  let blur = roughness * roughness;
  let horizon = 0.03 + 1.6 * blur;
  let ground = STUDIO_GROUND * (0.7 - 0.6 * direction.y);
  let sky = STUDIO_SKY * (1.45 - 0.55 * direction.y);
  let room = mix(ground, sky, smoothstep(-horizon, horizon, direction.y));
  let lamps = 1.8 * softbox(direction, vec3f(0.48, 0.6, 0.64), 0.07, blur) +
    0.8 * softbox(direction, vec3f(-0.8, 0.28, 0.53), 0.05, blur) +
    1.2 * softbox(direction, vec3f(-0.3, 0.5, -0.81), 0.06, blur);
  return lighting.ambient + lighting.environmentStrength * (room + lamps);
}

// The same room as a white matt surface shows it.
fn irradiance(normal: vec3f) -> vec3f {
  let room = mix(STUDIO_GROUND, STUDIO_SKY, 0.6 + 0.4 * normal.y) + 0.1 * normal.z;
  return lighting.ambient + lighting.environmentStrength * room;
}
#endif
