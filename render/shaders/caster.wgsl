// Draws a mesh into a shadow map or, with GROUND, flattened on to the plane at height 0. With SOLID_DEPTH it
// writes a picture's depth where the mesh is opaque, and leaves the colour as it is.

// A texel casts a shadow if it is more there than not.
const CASTING_ALPHA = 0.5;

#if GROUND
const GROUND_OPACITY = 0.35;
// What lies on the plane, or under it, casts nothing on it.
const LEAST_HEIGHT = 1e-4;

struct GroundShadow {
  @location(0) color: vec4f,
  // The same for every triangle over a pixel, so that only the first passes the depth test and nothing darkens twice.
  @builtin(frag_depth) depth: f32,
}

@fragment
fn fragmentMain(in: Varyings) -> GroundShadow {
  _ = coverage(in, baseTexel(in).a, CASTING_ALPHA);
  if in.position.y < LEAST_HEIGHT {
    discard;
  }
  return GroundShadow(vec4f(0, 0, 0, GROUND_OPACITY * in.color.a), dot(view.groundDepth, vec3f(in.clip.xy, 1)));
}
#else
#if SOLID_DEPTH
@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  if in.color.a * baseTexel(in).a < 1 - LEAST_ALPHA {
    discard;
  }
  return vec4f(0);
}
#else
#if COLOR
// What is translucent fills a share of each two-by-two square, which the filter turns into a paler shadow.
@fragment
fn fragmentMain(in: Varyings) {
  _ = coverage(in, baseTexel(in).a, CASTING_ALPHA);
  var opacity = in.color.a;
#if PALE
  opacity *= 0.3;
#endif
  let odd = vec2u(in.clip.xy) & vec2u(1);
  if opacity * 4 < f32((odd.x ^ odd.y) * 2 + odd.y) + 0.5 {
    discard;
  }
}
#endif
#endif
#endif
