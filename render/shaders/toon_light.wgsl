// What toon shading makes of an environment and of lamps: flat light with a crisp edge, in linear space.
#if ENVIRONMENT
// Toon colours are painted for ordinary daylight. This is the light of the sun and the environment together, as a
// multiple of that. It follows the normal only loosely, and levels off past 1, where a flat colour would burn out.
fn toonFill(position: vec3f, normal: vec3f) -> vec3f {
  let light = lighting.sunRadiance + irradiance(normalize(normal * 0.5 + towardsEye(position) * 0.6 + vec3f(0, 0.3, 0)));
  return light * pow(max(max(light.r, light.g), max(light.b, 1)), -0.85);
}
#endif

#if RELIT
#if LAMPS
// A flat tone stands for all the slopes that face a lamp, so it has their mean cosine.
const TOON_LAMP_LEVEL = 0.7;
// How much brighter the rim is that a lamp draws from behind.
const TOON_RIM = 0.8;
// The side away from a lamp keeps this much of it, deepened by its own colour as if it had bounced. A toon's shade is
// a second tone, and never black.
const TOON_SHADE = 0.3;

fn toonLamps(albedo: vec3f, pixel: vec2f, position: vec3f, normal: vec3f) -> vec3f {
  let toEye = towardsEye(position);
  let rim = TOON_RIM * (1 - smoothstep(0.2, 0.4, abs(dot(normal, toEye))));
  let shade = TOON_SHADE * mix(albedo, vec3f(1), 0.4);
  var color = vec3f(0);
  for (var walk = lampsNear(pixel, position); nextLamp(&walk);) {
    let light = incident(walk.index, position);
    let facing = smoothstep(-0.02, 0.16, dot(normal, light.toLight));
    let reached = facing * lampVisibility(walk.index, position, normal, RECEIVES_SHADOW && isLit(light) && facing > 0);
    // A lamp behind it adds a rim, and leaves the side that is seen dark.
    let inFront = dot(toEye, light.toLight);
    let lit = TOON_LAMP_LEVEL + rim * saturate(-inFront);
    color += light.color * mix(shade * saturate(0.6 + 0.5 * inFront), vec3f(lit), reached);
  }
  return color * albedo;
}
#endif

// `shaded` is a toon surface's colour under the sun, and `albedo` its colour in full light.
fn relit(shaded: vec3f, albedo: vec3f, pixel: vec2f, position: vec3f, normal: vec3f) -> vec3f {
  var color = shaded;
#if ENVIRONMENT
  color *= toonFill(position, normal);
#endif
#if LAMPS
  color += toonLamps(albedo, pixel, position, normal);
#endif
  return color;
}
#endif
