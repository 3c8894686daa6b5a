// What a whole pass shares: see draw/view.ts and draw/lighting.ts.

struct View {
  // Depth is reversed: 1 at the near plane.
  toClip: mat4x4f,
  toView: mat4x4f,
  toWorld: mat4x4f,
  // The eye, or with w = 0 the way to an orthographic one.
  eye: vec4f,
  // A depth just above the plane at height 0, as a function of (x, y, 1) in pixels.
  groundDepth: vec3f,
  // An outline of size 1 in metres, where clip-space w is 1.
  edgeUnit: f32,
  // Distance along the view's axis is (x + y · depth) / (z + w · depth).
  toDistance: vec4f,
  size: vec2f,
  // The nearest and the farthest distance of any model.
  range: vec2f,
  // What the picture starts as: gamma-encoded and premultiplied.
  clear: vec4f,
  // Half the width and the height that it sees in metres: with perspective, a metre away.
  halfExtent: vec2f,
}

struct Cascade {
  // From the world to the map's texels and depth.
  toMap: mat4x4f,
  // The side of a texel in metres, or 0 if the cascade is not in use.
  texel: f32,
}

struct Lighting {
  toSun: vec3f,
  lampCount: u32,
  // Gamma-encoded.
  sunColor: vec3f,
  floorRadius: f32,
  // Linear.
  sunRadiance: vec3f,
  floorReflectivity: f32,
  ambient: vec3f,
  environmentStrength: f32,
  // Gamma-encoded, and in the sun's colour.
  floorColor: vec3f,
  // The first lamps have shadow maps, and the first have beams.
  spotShadowCount: u32,
  floorAlbedo: vec3f,
  beamCount: u32,
  focus: vec3f,
  haze: f32,
  skyTurn: f32,
  skyBlur: f32,
  // 1 if the sky shows the sun, else 0.
  sunDisc: f32,
  // Gamma-encoded and premultiplied.
  background: vec4f,
  // The scene's, in seconds.
  time: f32,
  near: Cascade,
  far: Cascade,
  spotMatrices: array<mat4x4f, 8>,
}

@group(0) @binding(0) var<uniform> view: View;
@group(1) @binding(0) var<uniform> lighting: Lighting;

fn towardsEye(position: vec3f) -> vec3f {
  return normalize(view.eye.xyz - position * view.eye.w);
}

fn distanceAt(depth: f32) -> f32 {
  return (view.toDistance.x + view.toDistance.y * depth) / max(view.toDistance.z + view.toDistance.w * depth, 1e-9);
}

// The point that a place in the picture shows at a distance along the view's axis.
fn pointAt(pixel: vec2f, distance: f32) -> vec3f {
  let across = (pixel / view.size * vec2f(2, -2) + vec2f(-1, 1)) * view.halfExtent * mix(1, distance, view.eye.w);
  return (view.toWorld * vec4f(across, -distance, 1)).xyz;
}

// A colour, within what the picture can hold.
fn inRange(color: vec3f) -> vec3f {
#if HIGH_RANGE
  return clamp(color, vec3f(0), vec3f(4096));
#else
  return saturate(color);
#endif
}

fn encodeGamma(color: vec3f) -> vec3f {
  let c = inRange(color);
  return select(1.055 * pow(max(c, vec3f(1e-4)), vec3f(1 / 2.4)) - 0.055, c * 12.92, c < vec3f(0.0031308));
}

fn decodeGamma(c: vec3f) -> vec3f {
  return select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c < vec3f(0.04045));
}

// Walks through points that are spread evenly over a disc, each a golden angle on from the last.
struct Spiral {
  direction: vec2f,
  squaredRadius: f32,
  growth: f32,
}

const GOLDEN_TURN = mat2x2f(-0.7373688, 0.6754903, -0.6754903, -0.7373688);

fn startSpiral(count: f32, radius: f32) -> Spiral {
  let growth = radius * radius / count;
  return Spiral(vec2f(1, 0), growth / 4, growth);
}

fn nextPoint(spiral: ptr<function, Spiral>) -> vec2f {
  let now = *spiral;
  *spiral = Spiral(GOLDEN_TURN * now.direction, now.squaredRadius + now.growth, now.growth);
  return now.direction * sqrt(now.squaredRadius);
}
