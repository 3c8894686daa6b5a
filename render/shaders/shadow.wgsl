#if SHADOWS
@group(1) @binding(1) var nearMap: texture_depth_2d;
@group(1) @binding(2) var farMap: texture_depth_2d;
@group(1) @binding(3) var shadowSampler: sampler_comparison;

// How many texels a point is lifted off its surface, so that the surface does not shadow itself.
const NORMAL_OFFSET = 1.5;
// The width in texels of the rim over which the near cascade gives way to the far one.
const RIM = 32;

#if PENUMBRA
// The sun's angular radius, far more than the real one's, and the widest blur in texels.
const SUN_RADIUS = 0.016;
const WIDEST = 14.0;
const SEARCH_TAPS = 12;
const BLUR_TAPS = 24;

// A blur that grows with the distance to the caster, so that feet touch the ground while a head's shadow is soft.
// It is too wide for a surface that casts shadows itself.
fn filtered(cascade: Cascade, map: texture_depth_2d, at: vec3f) -> f32 {
  let size = vec2f(textureDimensions(map));
  let depth = max(at.z, 0);
  var casters = vec2f(0);
  for (var tap = 0; tap < SEARCH_TAPS; tap++) {
    // The dither of a translucent caster fills the even texels first.
    let texel = vec2u(clamp(at.xy + spiral(tap, SEARCH_TAPS) * WIDEST, vec2f(0), size - 1)) & vec2u(~1u);
    let found = textureLoad(map, texel, 0);
    casters += select(vec2f(0), vec2f(found - at.z, 1), found > depth);
  }
  if casters.y == 0 {
    return 1;
  }
  let metres = casters.x / casters.y / length(transpose(cascade.toMap)[2].xyz);
  let radius = clamp(metres * SUN_RADIUS / cascade.texel, 2.5, WIDEST);
  var sum = 0.0;
  for (var tap = 0; tap < BLUR_TAPS; tap++) {
    // At a corner a tap weighs four texels alike, which evens out the dither of translucent casters.
    sum += textureSampleCompareLevel(map, shadowSampler, round(at.xy + spiral(tap, BLUR_TAPS) * radius) / size, depth);
  }
  return sum / BLUR_TAPS;
}
#else
// The filter [1 3 4 3 1] along both axes, which slides smoothly over the texels, from nine bilinear taps.
fn filtered(cascade: Cascade, map: texture_depth_2d, at: vec3f) -> f32 {
  let size = vec2f(textureDimensions(map));
  let nearest = floor(at.xy + 0.5);
  let part = at.xy + 0.5 - nearest;
  let weights = mat3x2f(4 - 3 * part, vec2f(7), 1 + 3 * part);
  let before = (nearest - 2.5 + (3 - 2 * part) / weights[0]) / size;
  let middle = (nearest - 0.5 + (3 + part) / 7) / size;
  let after = (nearest + 1.5 + part / weights[2]) / size;
  let across = vec3f(before.x, middle.x, after.x);
  // What lies past the last caster is compared with the cleared depth, and passes.
  let depth = max(at.z, 0);
  let taps = mat3x3f(row(map, across, before.y, depth), row(map, across, middle.y, depth), row(map, across, after.y, depth));
  let byAxis = transpose(weights);
  return dot(byAxis[0], taps * byAxis[1]) / 144;
}

fn row(map: texture_depth_2d, u: vec3f, v: f32, depth: f32) -> vec3f {
  return vec3f(
    textureSampleCompareLevel(map, shadowSampler, vec2f(u.x, v), depth),
    textureSampleCompareLevel(map, shadowSampler, vec2f(u.y, v), depth),
    textureSampleCompareLevel(map, shadowSampler, vec2f(u.z, v), depth),
  );
}
#endif

// The point in a cascade's texels and depth, then how many texels it lies inside the part that can be filtered.
fn locate(cascade: Cascade, map: texture_depth_2d, position: vec3f, normal: vec3f) -> vec4f {
  let at = (cascade.toMap * vec4f(position + normal * (NORMAL_OFFSET * cascade.texel), 1)).xyz;
  let margins = min(at.xy, vec2f(textureDimensions(map)) - at.xy);
  return vec4f(at, min(margins.x, margins.y) - 3);
}

// The share of the sun that reaches a point.
fn sunVisibility(position: vec3f, normal: vec3f) -> f32 {
  let near = locate(lighting.near, nearMap, position, normal);
  var visibility = 1.0;
  if near.w < RIM && lighting.far.texel > 0 {
    let far = locate(lighting.far, farMap, position, normal);
    if far.w > 0 {
      visibility = filtered(lighting.far, farMap, far.xyz);
    }
  }
  if near.w > 0 {
    visibility = mix(visibility, filtered(lighting.near, nearMap, near.xyz), min(near.w / RIM, 1));
  }
  return visibility;
}
#else
fn sunVisibility(position: vec3f, normal: vec3f) -> f32 {
  return 1;
}
#endif
