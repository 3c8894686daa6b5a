// The lamps, and the walk over those that may reach a point. See lamps/lamp_list.ts.

struct Lamp {
  // A directional lamp has w = 0, and the way towards it.
  place: vec4f,
  color: vec3f,
  // 0 for a lamp that reaches everywhere.
  inverseSquaredRange: f32,
  // A spot's strength is dot(cone.xyz, the way to it) + cone.w, clamped.
  cone: vec4f,
  // The centre and the radius of a sphere around all that it lights.
  bounds: vec4f,
}

@group(1) @binding(4) var<storage> lamps: array<Lamp>;

// What one lamp sends to a point, if nothing is in the way.
struct Incident {
  toLight: vec3f,
  color: vec3f,
}

fn incidentFrom(place: vec4f, color: vec3f, inverseSquaredRange: f32, cone: vec4f, position: vec3f) -> Incident {
  let offset = place.xyz - position * place.w;
  let squaredDistance = max(dot(offset, offset), 1e-6);
  let toLight = offset * inverseSqrt(squaredDistance);
  // glTF's window, which brings the inverse square smoothly to nothing at the range.
  let share = squaredDistance * inverseSquaredRange;
  let strength = saturate(1 - share * share) / squaredDistance * smoothstep(0, 1, dot(cone, vec4f(toLight, 1)));
  return Incident(toLight, color * strength);
}

fn incident(index: u32, position: vec3f) -> Incident {
  return incidentFrom(lamps[index].place, lamps[index].color, lamps[index].inverseSquaredRange, lamps[index].cone, position);
}

fn isLit(light: Incident) -> bool {
  return any(light.color > vec3f(0));
}

#if SPOT_SHADOWS
@group(1) @binding(5) var spotMaps: texture_depth_2d_array;
@group(1) @binding(8) var spotSampler: sampler_comparison;

// How much of a spot reaches a point, by up to nine taps. The lamps that cast shadows come first in the list.
fn spotVisibility(index: u32, position: vec3f, taps: i32) -> f32 {
  let clip = lighting.spotMatrices[min(index, lighting.spotShadowCount - 1)] * vec4f(position, 1);
  let at = clip.xyz / max(clip.w, 1e-6);
  let texel = 1 / f32(textureDimensions(spotMaps).x);
  var shadowed = 0.0;
  for (var tap = select(0, taps, index < lighting.spotShadowCount); tap > 0; tap--) {
    // The first tap of a square of three by three is its middle.
    let offset = vec2f(vec2i(tap % 3, (tap + 2) / 3 % 3) - 1);
    let uv = 0.5 + at.xy * vec2f(0.5, -0.5) + offset * texel;
    shadowed += 1 - textureSampleCompareLevel(spotMaps, spotSampler, uv, index, at.z);
  }
  return 1 - shadowed / f32(taps);
}

// The same for a surface. The point is lifted by two of the map's texels, so as not to shadow itself.
fn lampVisibility(index: u32, position: vec3f, normal: vec3f, isNeeded: bool) -> f32 {
  let matrix = lighting.spotMatrices[min(index, lighting.spotShadowCount - 1)];
  let width = 2 * (matrix * vec4f(position, 1)).w / length(transpose(matrix)[0].xyz);
  let lift = normal * 2 * width / f32(textureDimensions(spotMaps).x);
  return spotVisibility(select(~0u, index, isNeeded), position + lift, 9);
}
#else
fn spotVisibility(index: u32, position: vec3f, taps: i32) -> f32 {
  return 1;
}

fn lampVisibility(index: u32, position: vec3f, normal: vec3f, isNeeded: bool) -> f32 {
  return 1;
}
#endif

#if CLUSTERS || CULLING
// The picture is cut into square tiles, and its depth into slices. A mask has a bit for each lamp, 32 to an entry. The
// buffer has a mask for each column, row and slice; and then for each tile, a count and those entries of its column's
// and its row's masks together that are not empty, each with its number.
const TILES = 128u;
const SLICES = 64u;
const BANDS = 2 * TILES + SLICES;

fn maskLength() -> u32 {
  return (lighting.lampCount + 31) / 32;
}

// In pixels: a multiple of four, since software rasterisers shade squares of that side together.
fn tileSide() -> f32 {
  return 4 * ceil(max(view.size.x, view.size.y) / f32(4 * TILES));
}

fn tileStart(tile: vec2u) -> u32 {
  return BANDS * maskLength() + (tile.y * TILES + tile.x) * (maskLength() + 1);
}

// Slices grow with their distance past the nearest model, and end at the farthest. The first and the last are open.
fn slicesPerOctave() -> f32 {
  return f32(SLICES) / log2(1 + max(view.range.y - view.range.x, 0.01));
}
#endif

struct LampWalk {
  index: u32,
#if CLUSTERS
  entry: u32,
  end: u32,
  slice: u32,
  first: u32,
  bits: u32,
#endif
}

#if CLUSTERS
@group(0) @binding(5) var<storage> clusters: array<vec2u>;

fn lampsNear(pixel: vec2f, position: vec3f) -> LampWalk {
  let start = tileStart(vec2u(pixel / tileSide()));
  let past = max(-(view.toView * vec4f(position, 1)).z - view.range.x, 0);
  let slice = min(u32(log2(1 + past) * slicesPerOctave()), SLICES - 1);
  return LampWalk(0, start + 1, start + 1 + clusters[start].x, (2 * TILES + slice) * maskLength(), 0, 0);
}

fn nextLamp(walk: ptr<function, LampWalk>) -> bool {
  while (*walk).bits == 0 && (*walk).entry < (*walk).end {
    let entry = clusters[(*walk).entry];
    (*walk).entry++;
    (*walk).first = entry.y * 32;
    (*walk).bits = entry.x & clusters[(*walk).slice + entry.y].x;
  }
  let bits = (*walk).bits;
  (*walk).index = (*walk).first + firstTrailingBit(bits);
  (*walk).bits = bits & (bits - 1);
  return bits != 0;
}
#else
fn lampsNear(pixel: vec2f, position: vec3f) -> LampWalk {
  return LampWalk(~0u);
}

fn nextLamp(walk: ptr<function, LampWalk>) -> bool {
  (*walk).index++;
  return (*walk).index < lighting.lampCount;
}
#endif
