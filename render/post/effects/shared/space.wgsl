// Between the picture and view space, for perspective and orthographic cameras alike.

// The point that `uv` shows, `depth` metres along the view's axis.
fn positionAt(uv: vec2f, depth: f32) -> vec3f {
  let projection = odoriScene.projection;
  let onAxis = projection[3] - projection[2] * depth;
  let clip = (uv * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0)) * onAxis.w;
  return vec3f((clip - onAxis.xy) / vec2f(projection[0].x, projection[1].y), -depth);
}

fn uvOf(position: vec3f) -> vec2f {
  let clip = odoriScene.projection * vec4f(position, 1.0);
  return clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5;
}

// The unit direction in which the camera looks at `uv`.
fn rayAt(uv: vec2f) -> vec3f {
  return normalize(positionAt(uv, 2.0) - positionAt(uv, 1.0));
}

// The centre of the pixel that holds `uv`, which is where its depth was measured.
fn snapped(uv: vec2f) -> vec2f {
  return (clamp(floor(uv * frame.size), vec2f(0.0), frame.size - 1.0) + 0.5) / frame.size;
}
