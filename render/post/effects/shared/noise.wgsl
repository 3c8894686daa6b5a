const TAU = 6.28318531;
const GOLDEN_ANGLE = 2.39996323;

fn unitAt(angle: f32) -> vec2f {
  return vec2f(cos(angle), sin(angle));
}

// Three numbers from 0 to 1 for each cell. They come from integer arithmetic, so every GPU gives the same.
fn random(cell: vec3i) -> vec3f {
  var state = dot(bitcast<vec3u>(cell), vec3u(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du)) + 0x27d4eb2fu;
  state = (state ^ (state >> 15u)) * 0x2c1b3c6du;
  state = (state ^ (state >> 13u)) * 0x297a2d39u;
  state ^= state >> 16u;
  return vec3f(vec3u(state, state >> 10u, state >> 20u) & vec3u(1023u)) / 1024.0;
}

// Smooth noise from 0 to 1, with features about a unit wide.
fn noise(at: vec2f) -> f32 {
  let cell = vec3i(vec2i(floor(at)), 0);
  let share = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
  let top = mix(random(cell).x, random(cell + vec3i(1, 0, 0)).x, share.x);
  let bottom = mix(random(cell + vec3i(0, 1, 0)).x, random(cell + vec3i(1, 1, 0)).x, share.x);
  return mix(top, bottom, share.y);
}

// One of nine values from 0 to 1, such that any 3x3 texels hold them all and their mean cancels the pattern.
fn interleaved() -> f32 {
  let cell = vec2u(odoriPixel);
  return (f32((cell.x + cell.y) % 3u * 3u + (cell.x + 2u * cell.y) % 3u) + 0.5) / 9.0;
}
