// The working images hold occlusion in red, depth in green, and the normal's X and Y in blue and alpha.

const TAPS = 10;
// The sine of the angle below which a neighbour does not count. It hides the facets of smooth-shaded meshes.
const BIAS = 0.25;
// The widest search, as a share of the picture's height.
const WIDEST = 0.08;
const BOUNCE = 0.7;

fn occlude(texelUv: vec2f) -> vec4f {
  let uv = snapped(texelUv);
  let depth = depthAt(uv);
  if (depth == 0.0) { return vec4f(0.0); }
  let normal = normalAt(uv);
  let position = positionAt(uv, depth);
  let wanted = abs(uvOf(position + vec3f(params.radius, params.radius, 0.0)) - uv);
  let reach = wanted * min(1.0, WIDEST / wanted.y);
  let jitter = interleaved();
  var direction = unitAt(jitter * TAU * 4.0);
  let turn = unitAt(GOLDEN_ANGLE);
  var sum = 0.0;
  for (var tap = 0.0; tap < TAPS; tap += 1.0) {
    direction = mat2x2f(turn.x, turn.y, -turn.y, turn.x) * direction;
    let at = snapped(uv + direction * reach * (tap + jitter) / TAPS);
    let found = depthAt(at);
    let toward = positionAt(at, found) - position;
    let squared = dot(toward, toward) + 1e-8;
    let rise = saturate((dot(toward, normal) * inverseSqrt(squared) - BIAS) / (1.0 - BIAS));
    sum += select(0.0, rise * saturate(1.0 - squared / (2.0 * params.radius * params.radius)), found > 0.0);
  }
  return vec4f(sum / TAPS, depth, normal.xy);
}

// How far `other` lies on the same surface as a point with this depth and normal.
fn likeness(other: vec4f, depth: f32, normal: vec2f) -> f32 {
  return saturate(1.0 - abs(other.g - depth) / (0.03 * depth)) * saturate(1.2 - distance(other.ba, normal));
}

fn soften(uv: vec2f) -> vec4f {
  let own = texelAt(occlusion, uv);
  if (own.g == 0.0) { return own; }
  var sum = vec2f(0.0);
  for (var index = 0.0; index < 9.0; index += 1.0) {
    let other = texelAround(occlusion, uv, index);
    sum += vec2f(other.r, 1.0) * likeness(other, own.g, own.ba);
  }
  return vec4f(sum.x / max(sum.y, 1e-3), own.gba);
}

// Bilinear, among the texels that lie on the pixel's own surface.
fn occlusionAt(uv: vec2f, depth: f32) -> f32 {
  let size = vec2f(textureDimensions(occlusion));
  let at = uv * size - 0.5;
  let normal = normalAt(uv).xy;
  var sum = vec2f(0.0);
  for (var corner = 0; corner < 4; corner++) {
    let texel = floor(at) + vec2f(vec2i(corner & 1, corner >> 1u));
    let other = texelAt(occlusion, (texel + 0.5) / size);
    let nearness = 1.05 - abs(texel - at);
    sum += vec2f(other.r, 1.0) * nearness.x * nearness.y * (likeness(other, depth, normal) + 1e-3);
  }
  return sum.x / sum.y;
}

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let depth = depthAt(uv);
  if (depth == 0.0) { return color; }
  let shade = 1.0 - exp(-4.0 * params.strength * occlusionAt(uv, depth));
  // Light bounces about in a crease and takes on its colour, so shaded skin turns warm and not grey.
  let own = saturate(straight(color));
  let remaining = mix(params.color, vec3f(1.0), BOUNCE * own * own * own * own);
  return vec4f(color.rgb * mix(vec3f(1.0), remaining, shade), color.a);
}
