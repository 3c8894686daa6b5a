// Every pattern gives what a normal map does in red and green, less its 0.5, with glints in blue and shade in alpha.

const GLASS = 0;
const SHADE_COLOR = vec3f(0.1, 0.17, 0.21);

// From the picture's centre, in shares of its height.
fn pointOf(uv: vec2f) -> vec2f {
  return (uv - 0.5) * vec2f(frame.size.x / frame.size.y, 1.0);
}

// Where a bullet or a drop lands. They wind outwards, from below where a face usually is.
fn impactOf(index: i32) -> vec2f {
  let jitter = random(vec3i(params.seed, index, -2));
  let turn = 0.9 + f32(index) * GOLDEN_ANGLE * 1.1 + jitter.x - 0.5;
  let radius = min(0.1 + 0.14 * sqrt(f32(index)) + 0.08 * jitter.y, 0.47);
  return pointOf(0.5 + unitAt(turn) * radius * vec2f(0.85, 1.0));
}

fn crack(uv: vec2f) -> vec4f {
  if (params.pattern != GLASS || params.map) { return vec4f(0.0); }
  let pane = crackedPane(pointOf(uv));
  return vec4f(pane.tilt, pane.glint, pane.shade);
}

fn ripplesAt(uv: vec2f) -> vec4f {
  var slope = vec2f(0.0);
  for (var index = 0; index < params.count; index++) {
    let away = pointOf(uv) - impactOf(index);
    let radius = length(away);
    let phase = 110.0 * radius / (1.0 + 0.5 * radius) - TAU * fract(params.speed * frame.time) + f32(index);
    slope += away / (radius + 0.02) * sin(phase) / (1.0 + 22.0 * radius * radius);
  }
  let facing = dot(slope, vec2f(-0.6, -0.8));
  return vec4f(slope * vec2f(0.06, -0.1), 0.22 * saturate(facing), 0.14 * saturate(-facing));
}

fn patternAt(uv: vec2f) -> vec4f {
  if (params.map) { return vec4f(imageAt(map, uv).rg - 0.5, 0.0, 0.0); }
  if (params.pattern == GLASS) { return textureLoad(cracks, vec2i(odoriPixel), 0); }
  return ripplesAt(uv);
}

// Marks show on the background too, but not where the finished picture will be transparent.
fn effect(uv: vec2f) -> vec4f {
  let pattern = patternAt(uv);
  let color = colorAt(uv + params.strength * vec2f(pattern.r, -pattern.g));
  let alpha = select(odoriOverBackground(color).a, color.a, odoriBackgroundInSource);
  let lit = mix(color, vec4f(alpha), pattern.b * params.shine);
  return mix(lit, premultiply(SHADE_COLOR, alpha), pattern.a * params.shine);
}
