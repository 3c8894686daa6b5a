fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  return vec4f(mix(color.rgb, vec3f(luma(color.rgb)), params.amount), color.a);
}
