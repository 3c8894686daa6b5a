// A neighbour's colour, in steps of `params.size`. Where it is transparent the pixel's `own` colour shows through
// it, so that a silhouette gets no fringe.
fn neighbour(uv: vec2f, x: f32, y: f32, own: vec3f) -> vec3f {
  let color = colorAt(uv + vec2f(x, y) * params.size * frame.unit);
  return color.rgb + own * (1.0 - color.a);
}

// The kernel [0 -1 0; -1 4 -1; 0 -1 0].
fn laplacian(uv: vec2f, own: vec3f) -> vec3f {
  let across = neighbour(uv, -1, 0, own) + neighbour(uv, 1, 0, own);
  let down = neighbour(uv, 0, -1, own) + neighbour(uv, 0, 1, own);
  return 4.0 * own - across - down;
}
