@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  let texel = baseTexel(in);
  return finish(in, encodeGamma(linearBase(in, texel.rgb) + emitted(in)), texel.a);
}
