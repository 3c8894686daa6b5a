fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let own = straight(color);
  let edge = saturate(params.strength * laplacian(uv, own));
  let paper = luma(1.0 - edge);
  return premultiply(vec3f(paper * paper * paper * paper), color.a);
}
