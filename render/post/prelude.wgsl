// What every effect may use. Users' effects share this namespace, so a new name must start with `odori`.

struct OdoriFrame {
  // The picture's size in pixels.
  size: vec2f,
  // A pixel of a 720p picture, in uv.
  unit: vec2f,
  time: f32,
}

struct OdoriScene {
  projection: mat4x4f,
  viewToWorld: mat3x3f,
  background: vec4f,
  // In view space.
  toSun: vec3f,
  focusDepth: f32,
  sunColor: vec3f,
  // What multiplies the scene's light.
  exposure: f32,
}

@group(0) @binding(0) var<uniform> frame: OdoriFrame;
@group(0) @binding(1) var<uniform> odoriScene: OdoriScene;
@group(0) @binding(2) var<uniform> odoriParams: OdoriPackedParams;
@group(0) @binding(3) var odoriSampler: sampler;
@group(0) @binding(4) var odoriSource: texture_2d<f32>;
// The last picture that had no background in it.
@group(0) @binding(5) var odoriBare: texture_2d<f32>;
@group(0) @binding(6) var odoriSurface: texture_2d<f32>;
// The picture that was tone mapped, if there has been one.
@group(0) @binding(7) var odoriLight: texture_2d<f32>;

var<private> params: OdoriParams;
// The centre of the texel being drawn, in texels.
var<private> odoriPixel: vec2f;

// The picture so far: gamma-encoded and premultiplied. uv runs from the top left, and is clamped.
fn colorAt(uv: vec2f) -> vec4f {
  let color = imageAt(odoriSource, uv);
  if (odoriBackgroundOnRead) { return odoriOverBackground(color); }
  return color;
}

// Metres along the view's axis, or 0 where nothing was drawn.
fn depthAt(uv: vec2f) -> f32 {
  return odoriSurfaceAt(uv).z;
}

// The unit normal in view space, where +Z faces the camera.
fn normalAt(uv: vec2f) -> vec3f {
  return odoriNormal(odoriSurfaceAt(uv));
}

fn imageAt(image: texture_2d<f32>, uv: vec2f) -> vec4f {
  return textureSampleLevel(image, odoriSampler, uv, 0.0);
}

// The colour without its alpha multiplied in.
fn straight(color: vec4f) -> vec3f {
  return color.rgb / max(color.a, 1e-5);
}

fn premultiply(rgb: vec3f, alpha: f32) -> vec4f {
  return vec4f(rgb * alpha, alpha);
}

fn luma(rgb: vec3f) -> f32 {
  return dot(rgb, vec3f(0.298912, 0.586611, 0.114478));
}

fn odoriSurfaceAt(uv: vec2f) -> vec4f {
  return textureLoad(odoriSurface, vec2i(clamp(uv * frame.size, vec2f(0.0), frame.size - 1.0)), 0);
}

fn odoriNormal(surface: vec4f) -> vec3f {
  let z = 1.0 - abs(surface.x) - abs(surface.y);
  return normalize(vec3f(surface.xy - sign(surface.xy) * max(-z, 0.0), z));
}

fn odoriToLinear(color: vec3f) -> vec3f {
  let c = max(color, vec3f(0.0));
  return select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c < vec3f(0.04045));
}

fn odoriToGamma(c: vec3f) -> vec3f {
  return select(1.055 * pow(max(c, vec3f(1e-4)), vec3f(1.0 / 2.4)) - 0.055, c * 12.92, c < vec3f(0.0031308));
}

// By how much the exposed scene passed white before it was tone mapped: gamma-encoded and premultiplied.
fn odoriPastWhite(uv: vec2f) -> vec3f {
  if (!odoriAfterToneMap) { return vec3f(0.0); }
  let light = imageAt(odoriLight, uv);
  return max(light.rgb * pow(odoriScene.exposure, 1.0 / 2.2) - light.a, vec3f(0.0));
}

fn odoriOverBackground(color: vec4f) -> vec4f {
  return color + odoriScene.background * (1.0 - color.a);
}

// Whatever an effect gives, the next one gets a valid premultiplied colour.
fn odoriFinish(result: vec4f) -> vec4f {
  let alpha = saturate(result.a);
  if (odoriBeforeToneMap) { return vec4f(max(result.rgb, vec3f(0.0)), alpha); }
  let color = vec4f(clamp(result.rgb, vec3f(0.0), vec3f(alpha)), alpha);
  if (odoriBackgroundOnWrite) { return odoriOverBackground(color); }
  return color;
}

struct OdoriFragment {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(linear) uv: vec2f,
}

@vertex
fn odoriVertex(@builtin(vertex_index) index: u32) -> OdoriFragment {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
  return OdoriFragment(vec4f(uv * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0), 0.0, 1.0), uv);
}
