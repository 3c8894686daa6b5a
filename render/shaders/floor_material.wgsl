// What the floor is made of, for drawing and for tracing.

// The share of its radius that is solid.
const SOLID_FLOOR = 0.3;

fn floorOpacity(place: vec2f) -> f32 {
  let fade = 1 - smoothstep(SOLID_FLOOR, 1, length(place) / lighting.floorRadius);
  return fade * fade;
}

#if ENVIRONMENT || LAMPS || TRACED
// Satin paint, in which a lamp leaves a soft streak.
fn floorSurface(position: vec3f, toEye: vec3f) -> Surface {
  return createSurface(position, vec3f(0, 1, 0), toEye, lighting.floorAlbedo, vec3f(PLAIN_REFLECTANCE), 0.6);
}
#endif
