// Turns the film into a picture like any other: gamma-encoded and premultiplied.

@group(2) @binding(0) var colors: texture_2d<f32>;
#if DENOISED
@group(2) @binding(1) var lights: texture_2d<f32>;
@group(2) @binding(2) var albedos: texture_2d<f32>;
#endif

@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = vec2i(pixel.xy);
  var color = textureLoad(colors, at, 0);
#if DENOISED
  color = combined(color, modulated(textureLoad(lights, at, 0), textureLoad(albedos, at, 0).rgb));
#endif
  color.a = saturate(color.a);
  color += vec4f(decodeGamma(view.clear.rgb), view.clear.a) * (1 - color.a);
  if lighting.background.a < 1 {
    return vec4f(encodeGamma(color.rgb / max(color.a, 1e-5)) * color.a, color.a);
  }
  // The background will be blended in on gamma-encoded values. This colour and alpha then give the blend of the light.
  let background = lighting.background.rgb;
  let whole = encodeGamma(color.rgb + decodeGamma(background) * (1 - color.a));
  let room = max(select(background, 1 - background, whole > background), vec3f(1e-2));
  let needed = abs(whole - background) / room;
  let alpha = saturate(max(max(needed.r, needed.g), max(needed.b, color.a)));
  return vec4f(max(whole - background * (1 - alpha), vec3f(0)), alpha);
}
