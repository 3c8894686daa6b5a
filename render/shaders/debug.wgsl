// The debug views of a mesh.

fn debugColor(in: Varyings, isFront: bool) -> vec3f {
#if NORMAL
  let normal = (view.toView * vec4f(shadingNormal(in) * select(-1.0, 1.0, isFront), 0)).xyz;
  let relief = 0.72 + 0.28 * normal.z;
#endif
#if NORMALS_VIEW
  return normal / 2 + 0.5;
#endif
#if DEPTH_VIEW
  return vec3f(mix(0.9, 0.05, saturate((distanceAt(in.clip.z) - view.range.x) / (view.range.y - view.range.x))));
#endif
#if PAINT_VIEW
  return in.vertexColor.rgb * relief;
#endif
#if CLAY_VIEW
  return vec3f(0.84, 0.85, 0.88) * relief;
#endif
#if WIRE_INK
  return vec3f(0, 0.05, 0.3);
#endif
#if BLACK_INK
  return vec3f(0);
#endif
#if WHITE_INK
  return vec3f(1);
#endif
}

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let color = debugColor(in, isFront);
  _ = coverage(in, baseTexel(in).a, 0.5);
#if WIRE_INK
  // Faint, so that a dense mesh still shows its shape.
  return vec4f(color, 1) * 0.3;
#else
  return vec4f(color, 1);
#endif
}
