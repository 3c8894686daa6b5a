// Metallic-roughness lighting in linear space. A light's colour is what a white surface that faces it shows.

struct Surface {
  position: vec3f,
  normal: vec3f,
  toEye: vec3f,
  diffuse: vec3f,
  // Head on, and at a grazing angle.
  reflectance: vec3f,
  grazing: f32,
  roughness: f32,
}

// Any smoother, and a highlight falls between pixels.
const LEAST_ROUGHNESS = 0.07;

// Lambert and GGX, with height-correlated masking and Schlick's Fresnel term.
fn reflected(surface: Surface, toLight: vec3f) -> vec3f {
  let halfway = normalize(toLight + surface.toEye + surface.normal * 1e-5);
  let lightCosine = saturate(dot(surface.normal, toLight));
  let eyeCosine = max(dot(surface.normal, surface.toEye), 1e-3);
  let halfCosine = saturate(dot(surface.normal, halfway));
  let alpha = surface.roughness * surface.roughness;
  let spread = alpha / (1 + halfCosine * halfCosine * (alpha * alpha - 1));
  let masking = 0.5 / mix(2 * lightCosine * eyeCosine, lightCosine + eyeCosine, alpha);
  let slant = 1 - saturate(dot(toLight, halfway));
  let fresnel = mix(surface.reflectance, vec3f(surface.grazing), slant * slant * slant * slant * slant);
  return (surface.diffuse + fresnel * (spread * spread * masking)) * lightCosine;
}

// The sun and the further lights. `smoothNormal` is the normal before any normal map.
fn directLight(surface: Surface, smoothNormal: vec3f) -> vec3f {
  var color = vec3f(0);
  if dot(surface.normal, lighting.toSun) > 0 {
    color = reflected(surface, lighting.toSun) * lighting.sunRadiance * sunVisibility(surface.position, smoothNormal);
  }
  for (var i = 0u; i < lighting.lightCount; i++) {
    let light = lighting.lights[i];
    let offset = light.place.xyz - surface.position * light.place.w;
    let falloff = 1 / max(dot(offset, offset), 1e-6);
    let toLight = offset * sqrt(falloff);
    color += reflected(surface, toLight) * light.color * falloff * smoothstep(0, 1, dot(light.cone, vec4f(toLight, 1)));
  }
  return color;
}

const STUDIO_GROUND = vec3f(0.25, 0.24, 0.23);
const STUDIO_SKY = vec3f(0.38, 0.4, 0.43);

// A round lamp of angular size `width` (one less a cosine), which keeps its power as `blur` spreads it.
fn softbox(direction: vec3f, centre: vec3f, width: f32, blur: f32) -> f32 {
  let away = 1 - dot(direction, centre);
  let reach = width + blur;
  return (1 - smoothstep(0.85 * width * width / reach, reach * 1.15, away)) * width / mix(reach, width, 0.5);
}

// What a mirror of some roughness sees: a pale ceiling over a dark floor, a key lamp, a fill and a rim.
fn studioRadiance(direction: vec3f, roughness: f32) -> vec3f {
  let blur = roughness * roughness;
  let horizon = 0.03 + 1.6 * blur;
  let ground = STUDIO_GROUND * (0.7 - 0.6 * direction.y);
  let sky = STUDIO_SKY * (1.45 - 0.55 * direction.y);
  let room = mix(ground, sky, smoothstep(-horizon, horizon, direction.y));
  let lamps = 1.8 * softbox(direction, vec3f(0.48, 0.6, 0.64), 0.07, blur) +
    0.8 * softbox(direction, vec3f(-0.8, 0.28, 0.53), 0.05, blur) +
    1.2 * softbox(direction, vec3f(-0.3, 0.5, -0.81), 0.06, blur);
  return room + lamps;
}

// The same room as a matt surface sees it.
fn studioIrradiance(normal: vec3f) -> vec3f {
  return mix(STUDIO_GROUND, STUDIO_SKY, 0.6 + 0.4 * normal.y) + 0.1 * normal.z;
}

// The share of its surroundings that a surface mirrors: Karis's fit to the integral of GGX.
fn mirrored(surface: Surface) -> vec3f {
  let fit = surface.roughness * vec4f(-1, -0.0275, -0.572, 0.022) + vec4f(1, 0.0425, 1.04, -0.04);
  let edge = min(fit.x * fit.x, exp2(-9.28 * saturate(dot(surface.normal, surface.toEye)))) * fit.x + fit.y;
  return surface.reflectance * (fit.z - 1.04 * edge) + surface.grazing * max(fit.w + 1.04 * edge, 0);
}

fn ambientLight(surface: Surface) -> vec3f {
  let around = lighting.ambient + lighting.studio * studioIrradiance(surface.normal);
  let reflection = reflect(-surface.toEye, surface.normal);
  let seen = lighting.ambient + lighting.studio * studioRadiance(reflection, surface.roughness);
  return mix(surface.diffuse * around, seen, mirrored(surface));
}
