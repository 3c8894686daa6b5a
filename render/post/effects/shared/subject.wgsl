// The picture so far without its background. It is exact unless an earlier effect has changed the background.
fn subjectAt(uv: vec2f) -> vec4f {
  let bare = imageAt(odoriBare, uv);
  if (!odoriBackgroundInSource) { return bare; }
  let rgb = colorAt(uv).rgb - odoriScene.background.rgb * (1.0 - bare.a);
  return vec4f(clamp(rgb, vec3f(0.0), vec3f(bare.a)), bare.a);
}
