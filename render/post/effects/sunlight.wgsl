// Shafts are the sunlit air in front of each pixel. They run towards the sun on the screen or, when it is behind
// the camera, away from the point opposite it; homogeneous coordinates cover both.

const STEPS = 16;
// Metres behind a surface within which something still shades the air in front of it.
const SHADE_DEPTH = 0.3;

// An orthographic camera sees the sky of a perspective one, as all its own rays meet one point of it.
fn skyRayAt(uv: vec2f) -> vec3f {
  if (odoriScene.projection[2].w != 0.0) { return rayAt(uv); }
  return normalize(vec3f((uv - 0.5) * vec2f(frame.size.x / frame.size.y, -1.0), -1.87));
}

fn sky(uv: vec2f) -> vec4f {
  return vec4f(skyToward(odoriScene.viewToWorld * skyRayAt(uv), odoriScene.viewToWorld * odoriScene.toSun), 1.0);
}

// The way from `uv` towards the sun, no longer than `params.length` and never past the sun itself.
fn pathToSun(uv: vec2f) -> vec2f {
  let sun = odoriScene.projection * vec4f(odoriScene.toSun, 0.0);
  let way = sun.xy * vec2f(0.5, -0.5) - (uv - 0.5) * sun.w;
  return way / max(max(length(way / frame.unit) / params.length, sun.w), 1e-5);
}

// The share of the path to the sun that nothing blocks.
fn openness(uv: vec2f, depth: f32) -> f32 {
  let path = pathToSun(uv);
  let jitter = interleaved();
  var blocked = 0.0;
  for (var count = 0.0; count < STEPS; count += 1.0) {
    let along = (count + jitter) / STEPS;
    let found = depthAt(uv + path * along);
    blocked += f32(found > 0.0 && (depth == 0.0 || found < depth + SHADE_DEPTH)) * (1.0 - along);
  }
  return exp(-7.0 * blocked / STEPS);
}

// Uneven air makes beams. They depend only on the angle about the sun's direction, so they run along the shafts.
fn beams(uv: vec2f) -> f32 {
  let toSun = odoriScene.viewToWorld * odoriScene.toSun;
  let side = normalize(cross(toSun, vec3f(0.01, 1.0, 0.02)));
  let ray = odoriScene.viewToWorld * skyRayAt(uv);
  let about = normalize(vec2f(dot(ray, side), dot(ray, cross(toSun, side))) + 1e-6);
  let drift = 0.08 * frame.time;
  return smoothstep(0.25, 0.85, 0.6 * noise(about * 11.0 + drift) + 0.4 * noise(about * 31.0 - drift));
}

fn shafts(uv: vec2f) -> vec4f {
  let towardSun = dot(skyRayAt(uv), odoriScene.toSun);
  let scatter = 0.75 + 0.9 * smoothstep(0.6, 1.0, towardSun);
  return vec4f(openness(uv, depthAt(uv)) * mix(0.15, 1.0, beams(uv)) * scatter);
}

fn soften(uv: vec2f) -> vec4f {
  var sum = vec4f(0.0);
  for (var index = 0.0; index < 9.0; index += 1.0) { sum += texelAround(light, uv, index); }
  let daylight = daylight(odoriScene.viewToWorld * odoriScene.toSun);
  return vec4f(1.0 - exp(-sum.r / 9.0 * params.shafts * params.tint * sqrt(daylight)), 0.0);
}

// The sky takes the background's place and its alpha, so a transparent picture stays transparent.
fn effect(uv: vec2f) -> vec4f {
  let subject = subjectAt(uv);
  let outdoors = subject + imageAt(painted, uv) * odoriScene.background.a * (1.0 - subject.a);
  var color = outdoors;
  if (!params.sky) { color = colorAt(uv); }
  return vec4f(mix(color.rgb, vec3f(color.a), imageAt(light, uv).rgb), color.a);
}
