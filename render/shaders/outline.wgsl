@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  // An outline that follows cut-outs has the surface's coverage. MMD's edge has none of its flags.
  let opacity = in.color.a * coverage(in, baseTexel(in).a, LEAST_ALPHA);
  var color = in.color.rgb;
#if ENVIRONMENT
  // It would glow in the dark.
  color = encodeGamma(decodeGamma(color) * saturate(toonFill(lighting.focus, vec3f(0))));
#endif
  return vec4f(color * opacity, opacity);
}
