// A disc at height 0 that fades out towards its rim.

struct Varyings {
  @builtin(position) @invariant clip: vec4f,
  @location(0) place: vec2f,
}

// A shadow cools the floor as well as darkening it.
const SHADE = vec3f(0.7, 0.715, 0.78);

// An octagon around the disc, as a strip.
@vertex
fn vertexMain(@builtin(vertex_index) index: u32) -> Varyings {
  let angle = f32((index + 1) / 2) * select(1.0, -1.0, index % 2 == 0) * radians(45.0);
  let place = vec2f(sin(angle), cos(angle)) * lighting.floorRadius / cos(radians(22.5));
  // A hair below 0, to give way to a stage's own floor.
  return Varyings(view.toClip * vec4f(place.x, -2e-5 * lighting.floorRadius, place.y, 1), place);
}

#if SURFACE
#else
const UP = vec3f(0, 1, 0);

#if CATCHER
// Black, and as opaque as takes the sun's share out of the light that falls there.
fn floorColor(pixel: vec2f, position: vec3f, sunlit: f32) -> vec4f {
  let sun = dot(lighting.sunRadiance, vec3f(saturate(lighting.toSun.y)));
  var whole = sun + dot(irradiance(UP), vec3f(1));
  var lost = sun * (1 - sunlit);
  for (var walk = lampsNear(pixel, position); nextLamp(&walk);) {
    let light = incident(walk.index, position);
    let falling = dot(light.color, vec3f(saturate(light.toLight.y)));
    whole += falling;
    lost += falling * (1 - lampVisibility(walk.index, position, UP, isLit(light)));
  }
  return vec4f(0, 0, 0, 1 - encodeGamma(vec3f(1 - lost / max(whole, 1e-6))).x);
}
#else
fn floorColor(pixel: vec2f, position: vec3f, sunlit: f32) -> vec4f {
  var color = lighting.floorColor * mix(SHADE, vec3f(1), min(saturate(8 * lighting.toSun.y), sunlit));
#if ENVIRONMENT || LAMPS
  let surface = floorSurface(position, towardsEye(position));
  var light = decodeGamma(color);
#if ENVIRONMENT
  light = ambientLight(surface) + reflected(surface, lighting.toSun) * lighting.sunRadiance * sunlit;
#endif
  color = encodeGamma(light + lampLight(surface, pixel, true));
#endif
  return vec4f(color, 1);
}
#endif
#endif

@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  let opacity = floorOpacity(in.place);
#if SURFACE
  if opacity < 0.01 {
    discard;
  }
  let reflectivity = lighting.floorReflectivity * opacity;
  return vec4f(toOctahedron(view.toView[1].xyz), max(distanceAt(in.clip.z), 1e-6), reflectivity);
#else
  let position = vec3f(in.place.x, 0, in.place.y);
  return floorColor(in.clip.xy, position, sunVisibility(position, UP)) * opacity;
#endif
}
