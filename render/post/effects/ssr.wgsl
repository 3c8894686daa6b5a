// Follows each mirrored ray through the depth image. The working images hold what it meets, premultiplied by how
// sure that is.

const STEPS = 32;
const REFINEMENTS = 5;
const OPEN = -1e6;
const NO_MIRROR = vec4f(-1.0);
// The share of the picture, at each edge, over which reflections fade out.
const EDGE = 0.08;

// Metres by which a point lies behind what the picture shows there, or OPEN if it shows nothing.
fn hiddenBy(point: vec3f) -> f32 {
  let depth = depthAt(uvOf(point));
  return select(OPEN, -point.z - depth, depth > 0.0);
}

// How far a ray goes before it leaves the picture or reaches the camera, up to `params.distance`.
fn reachOf(origin: vec3f, ray: vec3f) -> f32 {
  let start = odoriScene.projection * vec4f(origin, 1.0);
  let change = odoriScene.projection * vec4f(ray, 0.0);
  let room = start.w + vec4f(start.xy, -start.xy);
  let closing = -(change.w + vec4f(change.xy, -change.xy));
  let exits = room / max(closing, vec4f(1e-6));
  return min(params.distance, min(min(exits.x, exits.y), min(exits.z, exits.w)));
}

// Narrows down where a ray goes out of sight, between a distance at which it is seen and one at which it is not.
fn crossing(origin: vec3f, ray: vec3f, bounds: vec2f) -> f32 {
  var span = bounds;
  for (var count = 0; count < REFINEMENTS; count++) {
    let middle = (span.x + span.y) / 2.0;
    span = select(vec2f(middle, span.y), vec2f(span.x, middle), hiddenBy(origin + ray * middle) > 0.0);
  }
  return span.y;
}

// What a ray shows, given the point at which it is taken to have hit, `along` metres from the mirror.
fn reflectionOf(hit: vec3f, along: f32) -> vec4f {
  let uv = uvOf(hit);
  let inside = smoothstep(vec2f(0.0), vec2f(EDGE), min(uv, 1.0 - uv));
  let solid = 1.0 - smoothstep(0.5, 1.0, hiddenBy(hit) / params.thickness);
  return colorAt(snapped(uv)) * inside.x * inside.y * solid * (1.0 - smoothstep(0.3, 1.0, along / params.distance));
}

fn march(origin: vec3f, ray: vec3f) -> vec4f {
  let stride = reachOf(origin, ray) / STEPS;
  var found = vec4f(0.0);
  var along = 0.0;
  var behind = OPEN;
  for (var count = 0; count < STEPS && found.a < 0.5; count++) {
    let before = along;
    let wasNear = behind > 0.0 && behind < params.thickness + stride;
    // A stride ends just behind a surface that lies ahead, as a longer one could carry the ray past its edge.
    let toSurface = behind / ray.z;
    along += select(stride, clamp(toSurface * 1.1, stride / 4.0, stride), toSurface > 0.0 && behind < 0.0);
    behind = hiddenBy(origin + ray * along);
    if (behind > 0.0 && behind < params.thickness + stride && !wasNear) {
      let hit = crossing(origin, ray, vec2f(before, along));
      found += reflectionOf(origin + ray * hit, hit) * (1.0 - found.a);
    }
  }
  return found;
}

fn trace(texelUv: vec2f) -> vec4f {
  let uv = snapped(texelUv);
  let surface = odoriSurfaceAt(uv);
  if (surface.z == 0.0 || surface.w == 0.0) { return NO_MIRROR; }
  let normal = odoriNormal(surface);
  // The ray starts over half a pixel up, so that it does not meet the mirror itself.
  let position = positionAt(uv, surface.z);
  let lift = distance(position, positionAt(uv + vec2f(0.0, 0.6) / frame.size, surface.z));
  return march(position + normal * lift, reflect(rayAt(uv), normal));
}

// Most rays meet nothing, so a coarse trace comes first and the fine one is made only near what that found.
fn anyNear(uv: vec2f) -> vec4f {
  var most = 0.0;
  for (var index = 0.0; index < 9.0; index += 1.0) { most = max(most, texelAround(reflections, uv, index).a); }
  return vec4f(f32(most > 0.0));
}

fn retrace(uv: vec2f) -> vec4f {
  if (texelAt(promising, uv).a == 0.0) { return vec4f(0.0); }
  return trace(uv);
}

// Also carries reflections a texel past the mirror's edge, so that they reach it when enlarged.
fn soften(uv: vec2f) -> vec4f {
  if (texelAt(promising, uv).a == 0.0) { return vec4f(0.0); }
  var sum = vec4f(0.0);
  var count = 0.0;
  for (var index = 0.0; index < 9.0; index += 1.0) {
    let other = texelAround(reflections, uv, index);
    sum += max(other, vec4f(0.0));
    count += f32(other.a >= 0.0);
  }
  return sum / max(count, 1.0);
}

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let surface = odoriSurfaceAt(uv);
  if (surface.z == 0.0 || surface.w == 0.0) { return color; }
  let reflection = imageAt(reflections, uv) * saturate(surface.w * params.strength);
  return vec4f(color.rgb * (1.0 - reflection.a) + reflection.rgb * color.a, color.a);
}
