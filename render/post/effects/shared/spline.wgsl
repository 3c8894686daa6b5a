// A cubic B-spline through an image's texels, from four bilinear taps. `at` is in texels. Its variance is 1/3.
fn splineAt(image: texture_2d<f32>, at: vec2f) -> vec4f {
  let texel = floor(at - 0.5);
  let t = at - 0.5 - texel;
  let s = 1.0 - t;
  let second = 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
  let highShare = 1.0 - second - s * s * s / 6.0;
  let size = vec2f(textureDimensions(image));
  let low = (texel - 0.5 + second / (1.0 - highShare)) / size;
  let high = (texel + 1.5 + t * t * t / 6.0 / highShare) / size;
  let top = mix(imageAt(image, low), imageAt(image, vec2f(high.x, low.y)), highShare.x);
  let bottom = mix(imageAt(image, vec2f(low.x, high.y)), imageAt(image, high), highShare.x);
  return mix(top, bottom, highShare.y);
}
