// The scene over a picture that covers the frame, over the background colour.
fn effect(uv: vec2f) -> vec4f {
  let size = vec2f(textureDimensions(picture));
  let shrink = min(size.x / frame.size.x, size.y / frame.size.y);
  let place = 0.5 + (uv - 0.5) * frame.size * shrink / size;
  let texel = textureSampleLevel(picture, odoriSampler, place, floor(log2(max(shrink, 1))));
  let behind = premultiply(texel.rgb, texel.a) + premultiply(params.color, params.alpha) * (1 - texel.a);
  let scene = colorAt(uv);
  return scene + behind * (1 - scene.a);
}
