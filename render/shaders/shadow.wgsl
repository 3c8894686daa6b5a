// How much of the sun reaches a point. Mesa's software rasteriser runs both sides of every branch and unrolls loops of
// a fixed length, so taps that may not be needed are in loops that then have no rounds.
#if SHADOWS
@group(1) @binding(1) var nearMap: texture_depth_2d;
@group(1) @binding(2) var farMap: texture_depth_2d;
@group(1) @binding(3) var shadowSampler: sampler_comparison;

// How many texels a point is lifted off its surface, so that the surface does not shadow itself.
const NORMAL_OFFSET = 1.2;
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
fn shadowed(cascade: Cascade, map: texture_depth_2d, at: vec3f, isNeeded: bool) -> f32 {
  let size = vec2f(textureDimensions(map));
  let depth = max(at.z, 0);
  var spiral = startSpiral(SEARCH_TAPS, WIDEST);
  var casters = vec2f(0);
  for (var taps = select(0, SEARCH_TAPS, isNeeded); taps > 0; taps--) {
    // The dither of a translucent caster fills the even texels first.
    let texel = vec2u(clamp(at.xy + nextPoint(&spiral), vec2f(0), size - 1)) & vec2u(~1u);
    let found = textureLoad(map, texel, 0);
    casters += select(vec2f(0), vec2f(found - at.z, 1), found > depth);
  }
  let metres = casters.x / max(casters.y, 1) / length(transpose(cascade.toMap)[2].xyz);
  spiral = startSpiral(BLUR_TAPS, clamp(metres * SUN_RADIUS / cascade.texel, 2.5, WIDEST));
  var sum = 0.0;
  for (var taps = select(0, BLUR_TAPS, casters.y > 0); taps > 0; taps--) {
    // At a corner a tap weighs four texels alike, which evens out the dither.
    sum += 1 - textureSampleCompareLevel(map, shadowSampler, round(at.xy + nextPoint(&spiral)) / size, depth);
  }
  return sum / BLUR_TAPS;
}
#else
// The filter [1 3 4 3 1] along both axes, which slides smoothly over the texels, from nine bilinear taps.
fn shadowed(cascade: Cascade, map: texture_depth_2d, at: vec3f, isNeeded: bool) -> f32 {
  let size = vec2f(textureDimensions(map));
  let nearest = floor(at.xy + 0.5);
  let part = at.xy + 0.5 - nearest;
  let weights = mat3x2f(4 - 3 * part, vec2f(7), 1 + 3 * part);
  let before = (nearest - 2.5 + (3 - 2 * part) / weights[0]) / size;
  let middle = (nearest - 0.5 + (3 + part) / 7) / size;
  let after = (nearest + 1.5 + part / weights[2]) / size;
  // What lies past the last caster is compared with the cleared depth, and passes.
  let depth = max(at.z, 0);
  var sum = 0.0;
  for (var tap = select(9, 0, isNeeded); tap < 9; tap++) {
    let isBefore = vec2(tap == 0 || tap == 3 || tap == 6, tap < 3);
    let isAfter = vec2(tap == 2 || tap == 5 || tap == 8, tap > 5);
    let uv = select(select(middle, before, isBefore), after, isAfter);
    let weight = select(select(weights[1], weights[0], isBefore), weights[2], isAfter);
    sum += weight.x * weight.y * (1 - textureSampleCompareLevel(map, shadowSampler, uv, depth));
  }
  return sum / 144;
}
#endif

// The point in a cascade's texels and depth, then how many texels it lies inside the part that can be filtered.
fn locate(cascade: Cascade, map: texture_depth_2d, position: vec3f, normal: vec3f) -> vec4f {
  let at = (cascade.toMap * vec4f(position + normal * (NORMAL_OFFSET * cascade.texel), 1)).xyz;
  let margins = min(at.xy, vec2f(textureDimensions(map)) - at.xy);
  return vec4f(at, min(margins.x, margins.y) - 3);
}

// A cascade that is not in use has a matrix of zeros, and so holds no point.
fn sunVisibility(position: vec3f, normal: vec3f) -> f32 {
  let near = locate(lighting.near, nearMap, position, normal);
  let far = locate(lighting.far, farMap, position, normal);
  let byNear = shadowed(lighting.near, nearMap, near.xyz, near.w > 0);
  let byFar = shadowed(lighting.far, farMap, far.xyz, near.w < RIM && far.w > 0);
  return 1 - mix(byFar, byNear, saturate(near.w / RIM));
}
#else
fn sunVisibility(position: vec3f, normal: vec3f) -> f32 {
  return 1;
}
#endif
