fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let count = f32(params.levels);
  return premultiply(levelOf(asSaved(color), count, params.dither) / (count - 1.0), color.a);
}
