// VRM's MToon, in linear space, for both a surface and its outline. core/mtoon.ts says which map is which.

// The light that leaves painted colours as they are is the default sun's.
fn sunlight() -> vec3f {
#if ENVIRONMENT
  // The sun's colour comes in later, with the environment's.
  return vec3f(1);
#else
  return pow(max(lighting.sunColor, vec3f(1e-6)) / DAYLIGHT, vec3f(2.2));
#endif
}

#if UV_ANIMATION
fn animated(uv: vec2f) -> vec2f {
  var time = lighting.time;
#if UV_MASK
  time *= textureSample(occlusionMap, occlusionSampler, uv).b;
#endif
  let angle = material.uvSpin * time;
  let turn = mat2x2f(cos(angle), -sin(angle), sin(angle), cos(angle));
  return turn * (uv - material.uvPivot) + material.uvPivot + material.uvScroll * time;
}
#endif

// 0 in shade, and 1 in the sun.
fn litShare(in: Varyings, normal: vec3f) -> f32 {
  var facing = dot(normal, lighting.toSun) + material.shift;
#if SHIFT_MAP
  facing += textureSample(metallicRoughnessMap, metallicRoughnessSampler, in.uv).r * material.shiftMapScale;
#endif
  var share = saturate(0.5 + facing / max(2 - 2 * material.toony, 1e-4));
#if SHADOWS
  // The far side of a body is in its own shadow, but a shift is there to light it.
  let towardsSun = smoothstep(0, 0.25, dot(normalize(in.normal), lighting.toSun));
  if share * towardsSun > 0 {
    share *= mix(1, sunVisibility(in.position, normalize(in.normal)), towardsSun);
  }
#endif
  return share;
}

// The matcap and the parametric rim, before any light.
fn rimColor(in: Varyings, normal: vec3f) -> vec3f {
  var tint = material.rim;
  var matcap = material.matcap;
#if MTOON_TINTS
  tint += in.rimAdd;
  matcap += in.matcapAdd;
#endif
  let toEye = towardsEye(in.position);
  var rim = tint * pow(max(saturate(1 - dot(normal, toEye) + material.rimLift), 1e-6), max(material.rimPower, 1e-5));
#if MATCAP
  let across = normalize(vec3f(toEye.z, 0, -toEye.x) + vec3f(1e-6, 0, 0));
  let place = vec2f(dot(across, normal), -dot(cross(toEye, across), normal));
  rim += matcap * textureSample(sphereMap, sphereSampler, 0.5 + 0.495 * place).rgb;
#endif
#if RIM_MAP
  rim *= textureSample(toonMap, toonSampler, in.uv).rgb;
#endif
  return rim;
}

@fragment
fn fragmentMain(given: Varyings, @builtin(front_facing) isFront: bool) -> Shaded {
  var in = given;
#if UV_ANIMATION
  in.uv = animated(given.uv);
#endif
  let texel = baseTexel(in);
  let base = linearBase(in, texel.rgb);
  var shade = material.shade;
  var emission = emitted(in);
#if MTOON_TINTS
  shade += in.shadeAdd;
#if EMISSION_MAP
  emission += in.emissionAdd * textureSample(emissionMap, emissionSampler, in.uv).rgb;
#else
  emission += in.emissionAdd;
#endif
#endif
#if SHADE_MAP
  shade *= textureSample(specularMap, specularSampler, in.uv).rgb;
#endif
#if OUTLINE
  let normal = shadingNormal(in);
#else
  let normal = shadingNormal(in) * select(-1.0, 1.0, isFront);
#endif

  let rim = rimColor(in, normal);
  let litRim = rim * material.rimLighting;
  var color = (mix(shade, base, litShare(in, normal)) + litRim) * sunlight();
#if RELIT
  color = relit(color, base + litRim, in.clip.xy, in.position, normal);
#endif
#if ENVIRONMENT
#else
  color += (base + litRim) * lighting.ambient;
#endif
  color += rim - litRim + emission;
#if OUTLINE
  color = decodeGamma(in.edgeColor) * mix(vec3f(1), color, material.outlineLighting);
#endif
  return finish(in, encodeGamma(color), texel.a);
}
