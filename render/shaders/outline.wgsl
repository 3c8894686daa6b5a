@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  // Where a texture cuts the surface away, the hull behind it would otherwise show.
  let opacity = in.color.a * coverage(in, baseTexel(in).a, LEAST_ALPHA);
  return vec4f(in.color.rgb * opacity, opacity);
}
