const GAMMA = 2.2;

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let exposed = straight(color) * exp2(params.exposure / GAMMA);
  let contrasted = (exposed - 0.5) * params.contrast + 0.5;
  let saturated = saturate(mix(vec3f(luma(contrasted)), contrasted, params.saturation));
  return premultiply(mix(params.shadows, params.tint, saturated), color.a);
}
