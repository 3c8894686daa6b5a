const GREENS = array(vec3f(15, 56, 15), vec3f(56, 106, 48), vec3f(128, 166, 56), vec3f(200, 220, 124));

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let level = levelOf(vec3f(luma(asSaved(color))), 4.0, params.dither).x;
  return premultiply(GREENS[i32(level)] / 255.0, color.a);
}
