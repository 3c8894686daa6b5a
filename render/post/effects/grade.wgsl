const GAMMA = 2.2;

// An S with this slope at mid grey. It keeps black and white where they are, so pale skin does not burn out.
fn curved(color: vec3f) -> vec3f {
  let inside = clamp(color, vec3f(1e-6), vec3f(1.0 - 1e-6));
  return 1.0 / (1.0 + pow(1.0 / inside - 1.0, vec3f(params.contrast)));
}

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let exposed = straight(color) * exp2(params.exposure / GAMMA);
  let contrasted = curved(exposed);
  let saturated = saturate(mix(vec3f(luma(contrasted)), contrasted, params.saturation));
  return premultiply(mix(params.shadows, params.tint, saturated), color.a);
}
