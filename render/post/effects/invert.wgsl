fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  return vec4f(mix(color.rgb, color.a - color.rgb, params.amount), color.a);
}
