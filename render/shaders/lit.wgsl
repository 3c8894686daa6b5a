@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> Shaded {
  let texel = baseTexel(in);
  let base = linearBase(in, texel.rgb);
  var metallic = material.metallic;
  var roughness = material.roughness;
  var specular = in.specular.rgb;
  var occlusion = 1.0;
#if METALLIC_ROUGHNESS_MAP
  let factors = textureSample(metallicRoughnessMap, metallicRoughnessSampler, in.uv.xy);
  metallic *= factors.b;
  roughness *= factors.g;
#endif
#if SPECULAR_MAP
  specular *= textureSample(specularMap, specularSampler, in.uv.xy).rgb;
#endif
#if OCCLUSION_MAP
#if SUB_UV
  occlusion = textureSample(occlusionMap, occlusionSampler, in.uv.zw).r;
#else
  occlusion = textureSample(occlusionMap, occlusionSampler, in.uv).r;
#endif
#endif

  let side = select(-1.0, 1.0, isFront);
  let reflectance = mix(0.04 * specular, base, metallic);
  let surface = Surface(
    in.position,
    shadingNormal(in) * side,
    towardsEye(in.position),
    base * (1 - metallic),
    reflectance,
    // A surface that reflects nothing head on is meant to reflect nothing at all.
    saturate(50 * max(reflectance.r, max(reflectance.g, reflectance.b))),
    clamp(roughness, LEAST_ROUGHNESS, 1),
  );
  let color = emitted(in) + ambientLight(surface) * occlusion + directLight(surface, normalize(in.normal) * side);
  return finish(in, encodeGamma(color), texel.a);
}
