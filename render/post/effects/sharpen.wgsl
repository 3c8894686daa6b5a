fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let own = straight(color);
  return premultiply(own + params.strength * laplacian(uv, own), color.a);
}
