// Writes the surface image that effects read: see post/inputs.ts.

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let normal = (view.toView * vec4f(select(-shadingNormal(in), shadingNormal(in), isFront), 0)).xyz;
  if in.color.a * coverage(in, baseTexel(in).a, 0.5) < 0.5 {
    discard;
  }
#if BACK_FACES
  let last = in.identity;
#else
  let last = material.reflectivity;
#endif
  return vec4f(toOctahedron(normal), max(distanceAt(in.clip.z), 1e-6), last);
}
