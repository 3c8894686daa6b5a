// The running means of each pixel's samples. A sample reads one set of images and writes the other: see film.ts.

@group(3) @binding(1) var lastColor: texture_2d<f32>;
@group(3) @binding(2) var nextColor: texture_storage_2d<rgba32float, write>;
#if DENOISED
@group(3) @binding(3) var lastScattered: texture_2d<f32>;
@group(3) @binding(4) var nextScattered: texture_storage_2d<rgba32float, write>;
@group(3) @binding(5) var lastAlbedo: texture_2d<f32>;
@group(3) @binding(6) var nextAlbedo: texture_storage_2d<rgba32float, write>;
@group(3) @binding(7) var lastNormal: texture_2d<f32>;
@group(3) @binding(8) var nextNormal: texture_storage_2d<rgba32float, write>;
#endif

// A value that is not finite counts as 0. It is told by its bits, since a compiler may assume that there are none.
fn meanWith(last: texture_2d<f32>, pixel: vec2u, value: vec4f) -> vec4f {
  let sound = select(value, vec4f(0), (bitcast<vec4u>(value) & vec4u(0x7f800000)) >= vec4u(0x70000000));
  return select(mix(textureLoad(last, pixel, 0), sound, 1 / f32(job.sample + 1)), sound, job.sample == 0);
}

fn expose(pixel: vec2u, sample: Sample) {
#if DENOISED
  let signal = signalOf(demodulated(sample.scattered, sample.albedo));
  textureStore(nextColor, pixel, meanWith(lastColor, pixel, sample.plain));
  textureStore(nextScattered, pixel, meanWith(lastScattered, pixel, sample.scattered));
  textureStore(nextAlbedo, pixel, meanWith(lastAlbedo, pixel, vec4f(sample.albedo, signal * signal)));
  textureStore(nextNormal, pixel, meanWith(lastNormal, pixel, vec4f(sample.normal, sample.depth)));
#else
  textureStore(nextColor, pixel, meanWith(lastColor, pixel, combined(sample.plain, sample.scattered)));
#endif
}
