// The kernel [2 1 0; 1 1 -1; 0 -1 -2].
fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let own = straight(color);
  let lit = 2.0 * neighbour(uv, -1, -1, own) + neighbour(uv, 0, -1, own) + neighbour(uv, -1, 0, own);
  let shaded = 2.0 * neighbour(uv, 1, 1, own) + neighbour(uv, 0, 1, own) + neighbour(uv, 1, 0, own);
  return premultiply(own + params.strength * (lit - shaded), color.a);
}
