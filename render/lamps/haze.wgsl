// Adds the spots' beams to a picture.

@group(2) @binding(0) var picture: texture_2d<f32>;
@group(2) @binding(1) var depths: texture_depth_multisampled_2d;

const STEPS = 16;

@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = vec2i(pixel.xy);
  let start = pointAt(pixel.xy, 0);
  let ray = pointAt(pixel.xy, 1) - start;
  let distances = vec4f(
    distanceAt(textureLoad(depths, at, 0)),
    distanceAt(textureLoad(depths, at, 1)),
    distanceAt(textureLoad(depths, at, 2)),
    distanceAt(textureLoad(depths, at, 3)),
  );
  // Jimenez's interleaved gradient turns the steps' bands into a fine, even grain.
  let jitter = fract(52.9829189 * fract(dot(pixel.xy, vec2f(0.06711056, 0.00583715))));
  let glow = beamLight(start, normalize(ray), min(distances * length(ray), vec4f(HAZE_DEPTH)), STEPS, jitter);
  let color = textureLoad(picture, at, 0);
  let lit = withGlow(vec4f(decodeGamma(color.rgb / max(color.a, 1e-5)) * color.a, color.a), glow);
  return vec4f(encodeGamma(lit.rgb / max(lit.a, 1e-5)) * lit.a, lit.a);
}
