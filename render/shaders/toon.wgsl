// MMD's shading, all on gamma-encoded values.

// A material morph's tint. At no strength the map has no effect, which `neutral` stands for.
fn tinted(texel: vec3f, multiply: vec4f, add: vec3f, neutral: f32) -> vec3f {
  return mix(vec3f(neutral), texel * multiply.rgb + add, multiply.a);
}

#if SPHERE_MULTIPLY || SPHERE_ADD || SUBTEXTURE
fn sphereTexel(in: Varyings, uv: vec2f, neutral: f32) -> vec3f {
  var texel = textureSample(sphereMap, sphereSampler, uv).rgb;
#if MAP_TINTS
  texel = tinted(texel, in.sphereMultiply, in.sphereAdd, neutral);
#endif
  return texel;
}

fn sphereUv(normal: vec3f) -> vec2f {
  return 0.5 + (view.toView * vec4f(normal, 0)).xy * vec2f(0.5, -0.5);
}
#endif

#if RAMP
// With self shadow MMD leaves the ramp aside, and only mixes towards its darkest colour.
fn toonFactor(in: Varyings, normal: vec3f) -> vec3f {
  let facing = dot(normal, lighting.toSun);
#if SHADOWS
  var shade = material.shade;
#else
  var shade = textureSampleLevel(toonMap, toonSampler, vec2f(0, 0.5 - facing / 2), 0).rgb;
#endif
#if MAP_TINTS
  shade = tinted(shade, in.toonMultiply, in.toonAdd, 1);
#endif
#if SHADOWS
  if facing > 0 {
    shade = mix(shade, vec3f(1), min(3 * facing, sunVisibility(in.position, normalize(in.normal))));
  }
#endif
  return shade;
}
#endif

#if ACCESSORY
// An accessory has no ramp. It takes white light by N·L, whatever the sun's colour, except in shadow.
fn accessoryColor(in: Varyings) -> vec3f {
  var light = max(dot(in.normal, lighting.toSun), 0);
#if SHADOWS
  if light > 0 {
    light *= sunVisibility(in.position, normalize(in.normal));
  }
#endif
  return saturate(in.color.rgb + in.diffuse * light);
}
#endif

@fragment
fn fragmentMain(in: Varyings) -> Shaded {
  let texel = baseTexel(in);
  var color = texel.rgb;
#if MAP_TINTS
#if TEXTURE
  color = tinted(color, in.textureMultiply, in.textureAdd, 1);
#endif
#endif
#if VERTEX_COLORS
  color *= encodeGamma(in.vertexColor.rgb);
#endif
#if NORMAL
#if PER_VERTEX
  // The sphere's and the ramp's coordinates are linear in the normal, so leaving it as it was interpolated is the same
  // as working them out at each vertex.
  let normal = in.normal;
#else
  let normal = shadingNormal(in);
#endif
#endif
#if SPHERE_MULTIPLY
  color *= sphereTexel(in, sphereUv(normal), 1);
#endif
#if SUBTEXTURE
  color *= sphereTexel(in, in.uv.zw, 1);
#endif
  var added = vec3f(0);
#if SPHERE_ADD
  added = sphereTexel(in, sphereUv(normal), 0);
#endif
#if RELIT
  let albedo = decodeGamma(saturate(color * in.daylit + added));
#endif
#if ACCESSORY
  color = color * accessoryColor(in) + added;
#else
  color = color * in.color.rgb + added;
#endif
#if RAMP
  color *= toonFactor(in, normal);
#endif
#if HIGHLIGHT
  color += toonHighlight(in.position, normal, in.specular);
#endif
#if VERTEX_HIGHLIGHT
  color += in.highlight;
#endif
#if RELIT
  color = encodeGamma(relit(decodeGamma(saturate(color)), albedo, in.clip.xy, in.position, shadingNormal(in)));
#else
#if HIGH_RANGE
  // MMD's colours stop at white. Only emission goes past it.
  color = saturate(color);
#endif
#endif
  return finish(in, inRange(color + emitted(in)), texel.a);
}
