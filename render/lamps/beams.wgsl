// The light that haze scatters out of spots' cones, towards the eye.

// Henyey and Greenstein's asymmetry: haze throws light onwards, so a beam is brighter from in front.
const FORWARD_SCATTER = 0.35;
// A lamp has a size, so the haze right beside it is not infinitely bright.
const LAMP_RADIUS = 0.12;
// Where a ray that meets nothing ends, in metres.
const HAZE_DEPTH = 200.0;

// The stretch of a ray inside a cone, given where the ray starts from the apex. It is empty if x ≥ y.
fn coneSpan(start: vec3f, direction: vec3f, axis: vec3f, cosine: f32) -> vec2f {
  let along = vec2f(dot(direction, axis), dot(start, axis));
  let squared = cosine * cosine;
  var a = along.x * along.x - squared;
  a = select(a, 1e-6, abs(a) < 1e-6);
  let b = along.x * along.y - squared * dot(direction, start);
  let discriminant = b * b - a * (along.y * along.y - squared * dot(start, start));
  let roots = (vec2f(-1, 1) * sign(a) * sqrt(max(discriminant, 0)) - b) / a;
  // A ray steeper than the cone's side stays in one of its two halves for ever. Any other crosses one half, or misses.
  if a > 0 {
    return select(vec2f(0, roots.x), vec2f(roots.y, HAZE_DEPTH), along.x > 0);
  }
  return select(vec2f(0), roots, discriminant > 0 && along.y + along.x * (roots.x + roots.y) / 2 > 0);
}

// `ends` are the distances to what each of a pixel's four samples shows, and `jitter` is from 0 to 1.
fn beamLight(start: vec3f, direction: vec3f, ends: vec4f, steps: i32, jitter: f32) -> vec3f {
  var color = vec3f(0);
  let farthest = max(max(ends.x, ends.y), max(ends.z, ends.w));
  for (var index = 0u; index < lighting.beamCount; index++) {
    let lamp = lamps[index];
    let offset = start - lamp.place.xyz;
    let sharpness = length(lamp.cone.xyz);
    let inside = coneSpan(offset, direction, -lamp.cone.xyz / sharpness, max(-lamp.cone.w / sharpness, 0.01));
    // Steps of equal angle about the lamp each gather an equal share of its inverse square.
    let nearest = -dot(offset, direction);
    let squaredGap = max(dot(offset, offset) - nearest * nearest, 0);
    let gap = sqrt(squaredGap + LAMP_RADIUS * LAMP_RADIUS);
    let reach = sqrt(max(1 / max(lamp.inverseSquaredRange, 1e-12) - squaredGap, 0));
    let span = vec2f(max(max(inside.x, 0), nearest - reach), min(min(inside.y, farthest), nearest + reach));
    let angles = atan((span - nearest) / gap);
    let stride = (angles.y - angles.x) / f32(steps);
    for (var step = select(0, steps, span.x < span.y); step > 0; step--) {
      let travelled = nearest + gap * tan(angles.x + (f32(step) - jitter) * stride);
      let position = start + direction * travelled;
      let light = incidentFrom(lamp.place, lamp.color, lamp.inverseSquaredRange, lamp.cone, position);
      let turn = 1 + FORWARD_SCATTER * (FORWARD_SCATTER - 2 * dot(light.toLight, direction));
      let phase = (1 - FORWARD_SCATTER * FORWARD_SCATTER) / (4 * turn * sqrt(turn));
      let seen = dot(vec4f(ends >= vec4f(travelled)), vec4f(0.25)) * spotVisibility(index, position, 1);
      color += light.color * (dot(position - lamp.place.xyz, position - lamp.place.xyz) * phase * seen * stride / gap);
    }
  }
  return color * lighting.haze;
}

// Light added to a linear, premultiplied colour. Over nothing, it brings its own alpha.
fn withGlow(color: vec4f, glow: vec3f) -> vec4f {
  let alpha = color.a + (1 - color.a) * saturate(max(glow.r, max(glow.g, glow.b)));
  return vec4f(color.rgb + glow, alpha);
}
