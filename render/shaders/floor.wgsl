// A disc at height 0 that fades out towards its rim.

struct Varyings {
  @builtin(position) @invariant clip: vec4f,
  @location(0) place: vec2f,
}

// The share of the radius that is solid.
const SOLID = 0.3;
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

@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  let fade = 1 - smoothstep(SOLID, 1, length(in.place) / lighting.floorRadius);
  let opacity = fade * fade;
#if SURFACE
  if opacity < 0.01 {
    discard;
  }
  let reflectivity = lighting.floorReflectivity * opacity;
  return vec4f(toOctahedron(view.toView[1].xyz), max(distanceAt(in.clip.z), 1e-6), reflectivity);
#else
  let sunlit = min(saturate(8 * lighting.toSun.y), sunVisibility(vec3f(in.place.x, 0, in.place.y), vec3f(0, 1, 0)));
  return vec4f(lighting.floorColor * mix(SHADE, vec3f(1), sunlit) * opacity, opacity);
#endif
}
