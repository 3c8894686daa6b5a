@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> Shaded {
  let texel = baseTexel(in);
  let base = linearBase(in, texel.rgb);
  var metallic = material.metallic;
  var roughness = material.roughness;
  var specular = in.specular.rgb;
  var occlusion = 1.0;
#if METALLIC_ROUGHNESS_MAP
  let factors = textureSample(metallicRoughnessMap, metallicRoughnessSampler, mapUv(in, METALLIC_ROUGHNESS_BIT));
  metallic *= factors.b;
  roughness *= factors.g;
#endif
#if SPECULAR_MAP
  specular *= textureSample(specularMap, specularSampler, mapUv(in, SPECULAR_BIT)).rgb;
#endif
#if OCCLUSION_MAP
  occlusion = textureSample(occlusionMap, occlusionSampler, mapUv(in, OCCLUSION_BIT)).r;
#endif

  let side = select(-1.0, 1.0, isFront);
  let smoothNormal = normalize(in.normal) * side;
  let diffuse = base * (1 - metallic);
  let reflectance = mix(min(PLAIN_REFLECTANCE * specular, vec3f(1)), base, metallic);
  var surface = createSurface(in.position, shadingNormal(in) * side, towardsEye(in.position), diffuse, reflectance, roughness);
#if LAYERS
  var sheen = material.sheen;
  var coat = material.coat;
#if SHEEN_MAP
  sheen *= textureSample(sphereMap, sphereSampler, mapUv(in, SHEEN_BIT));
#endif
#if COAT_MAP
  coat *= textureSample(toonMap, toonSampler, mapUv(in, COAT_BIT)).rg;
#endif
  surface = withLayers(surface, sheen, coat, smoothNormal);
#endif
  let color = emitted(in) + ambientLight(surface) * occlusion + sunLight(surface, smoothNormal);
#if G_BUFFER
  let tint = pow(max(in.tint, vec3f(1e-6)), vec3f(2.2));
  var out = finish(in, vec3f(0), texel.a);
  out.color = vec4f(min(color * tint, vec3f(65000)), 1);
  out.geometry = packGeometry(in.position, surface.normal);
  out.material = packMaterial(diffuse * tint, reflectance * tint, roughness, RECEIVES_SHADOW);
  return out;
#else
  return finish(in, encodeGamma(color + lampLight(surface, in.clip.xy, RECEIVES_SHADOW)), texel.a);
#endif
}
