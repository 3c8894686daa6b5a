// Line segments of a steady width on the screen, each a strip of four corners.

struct Varyings {
  @builtin(position) clip: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
}

// In pixels at an image height of 720.
const WIDTH = 1.5;

@vertex
fn vertexMain(
  @builtin(vertex_index) corner: u32,
  @location(0) start: vec4f,
  @location(1) end: vec4f,
  @location(2) color: vec4f,
) -> Varyings {
  let a = view.toClip * start;
  let b = view.toClip * end;
  let along = normalize((b.xy * a.w - a.xy * b.w) * view.size + vec2f(1e-9, 0));
  let side = vec2f(-along.y, along.x) * select(-1.0, 1.0, corner % 2 == 0) * max(WIDTH * view.size.y / 720, 1);
  let clip = select(a, b, corner >= 2);
  return Varyings(clip + vec4f(side / view.size * clip.w, 0, 0), color);
}

@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  return in.color;
}
