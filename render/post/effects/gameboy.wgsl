const GREENS = array(vec3f(15, 56, 15), vec3f(48, 98, 48), vec3f(139, 172, 15), vec3f(155, 188, 15));

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let level = levelOf(vec3f(luma(asSaved(color))), 4.0, params.dither).x;
  return premultiply(GREENS[i32(level)] / 255.0, color.a);
}
