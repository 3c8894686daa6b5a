@fragment
fn fragmentMain(in: Varyings) -> Shaded {
  let texel = baseTexel(in);
  return finish(in, encodeGamma(linearBase(in, texel.rgb) + emitted(in)), texel.a);
}
