// One level of a prefiltered panorama: what a surface of some roughness mirrors, seen head on. Each tap reads the
// source at the size of its own share of the lobe, so a small, bright sun leaves no specks.

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var sourceSampler: sampler;

struct Level {
  @builtin(position) clip: vec4f,
  @location(0) uv: vec2f,
  // How many levels it is past the last sharp one, and how many taps it takes.
  @location(1) @interpolate(flat) blurAndTaps: vec2u,
}

const PI = 3.14159265;
const BLURRED_LEVELS = 5.0;

// The instance's number carries both of the level's numbers.
@vertex
fn vertexMain(@builtin(vertex_index) corner: u32, @builtin(instance_index) instance: u32) -> Level {
  let uv = vec2f(f32(corner & 1), f32(corner >> 1)) * 2;
  return Level(vec4f(uv * vec2f(2, -2) + vec2f(-1, 1), 0, 1), uv, vec2u(instance % 8, instance / 8));
}

fn directionAt(uv: vec2f) -> vec3f {
  let angles = vec2f(2 * uv.x - 1, uv.y) * PI;
  return vec3f(sin(angles.x) * sin(angles.y), cos(angles.y), -cos(angles.x) * sin(angles.y));
}

// The roughest level lights every matt surface, so it is summed over an even grid, which misses no light at all.
fn cosineSum(normal: vec3f, taps: u32) -> vec4f {
  let columns = u32(sqrt(f32(2 * taps)) + 0.5);
  let level = max(ceil(log2(f32(textureDimensions(source).x) / f32(columns)) - 1e-3), 0);
  var sum = vec4f(0);
  for (var tap = 0u; tap < taps; tap++) {
    let uv = (vec2f(vec2u(tap % columns, tap / columns)) + 0.5) / f32(columns) * vec2f(1, 2);
    let weight = max(dot(normal, directionAt(uv)), 0) * sin(uv.y * PI);
    sum += vec4f(textureSampleLevel(source, sourceSampler, uv, level).rgb, 1) * weight;
  }
  return sum;
}

@fragment
fn fragmentMain(in: Level) -> @location(0) vec4f {
  let size = vec2f(textureDimensions(source));
  let ownLevel = log2(max(abs(dpdx(in.uv).x) * size.x, 1));
  if in.blurAndTaps.x == 0 {
    return vec4f(textureSampleLevel(source, sourceSampler, in.uv, ownLevel).rgb, 1);
  }
  let normal = directionAt(in.uv);
  let isRoughest = f32(in.blurAndTaps.x) == BLURRED_LEVELS;
  let east = normalize(vec3f(-normal.z, 0, normal.x));
  let frame = mat3x3f(east, cross(normal, east), normal);
  let squaredAlpha = pow(f32(in.blurAndTaps.x) / BLURRED_LEVELS, 8);
  let taps = select(f32(in.blurAndTaps.y), 0, isRoughest);
  // Past this share of GGX's normals, the reflection is below the surface.
  let useful = 1 / (1 + squaredAlpha);
  var sum = vec4f(0);
  for (var tap = 0.5; tap < taps; tap += 1) {
    let share = useful * tap / taps;
    let squaredCosine = (1 - share) / (1 + (squaredAlpha - 1) * share);
    let cosine = 2 * squaredCosine - 1;
    let turn = 2 * PI * fract(tap * 0.618034);
    let way = frame * vec3f(vec2f(cos(turn), sin(turn)) * sqrt(max(1 - cosine * cosine, 0)), cosine);
    let spread = squaredCosine * (squaredAlpha - 1) + 1;
    let solidAngle = 4 * PI * spread * spread / squaredAlpha * useful / taps;
    // Texels narrow towards the poles.
    let texel = 2 * PI * PI * max(length(way.xz), 0.2) / (size.x * size.y);
    let uv = vec2f(0.5 + atan2(way.x, 1e-20 - way.z) / (2 * PI), acos(clamp(way.y, -1, 1)) / PI);
    let level = max(log2(solidAngle / texel) / 2 + 0.8, ownLevel);
    sum += vec4f(textureSampleLevel(source, sourceSampler, uv, level).rgb, 1) * cosine;
  }
  sum += cosineSum(normal, select(0, in.blurAndTaps.y, isRoughest));
  return sum / sum.a;
}
