@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  // An outline that follows cut-outs has the surface's coverage. MMD's edge has none of its flags.
  let opacity = in.color.a * coverage(in, baseTexel(in).a, LEAST_ALPHA);
  return vec4f(in.color.rgb * opacity, opacity);
}
