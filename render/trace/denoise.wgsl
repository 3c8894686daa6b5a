// An à-trous wavelet filter that stops at edges, after Dammertz and others, and goes by each pixel's measured variance,
// after Schied and others. It uses no other frame.

// The film's means. Albedo's alpha is the mean square of the signal, and the normal's is the distance.
@group(2) @binding(0) var scattereds: texture_2d<f32>;
@group(2) @binding(1) var albedos: texture_2d<f32>;
@group(2) @binding(2) var normals: texture_2d<f32>;
@group(2) @binding(3) var lights: texture_2d<f32>;
@group(2) @binding(4) var variances: texture_2d<f32>;
@group(2) @binding(5) var nextLights: texture_storage_2d<rgba32float, write>;
@group(2) @binding(6) var nextVariances: texture_storage_2d<r32float, write>;
// The pixels between taps, and the samples that have been taken.
@group(2) @binding(7) var<uniform> round: vec2f;

// How many standard deviations apart two pixels may be, and still be taken for the same light.
const TOLERANCE = 3.0;
const NORMAL_POWER = 24.0;

fn lightAt(pixel: vec2i) -> vec4f {
  return demodulated(textureLoad(scattereds, pixel, 0), textureLoad(albedos, pixel, 0).rgb);
}

// The variance of the mean is itself noisy, so it is pooled over three by three pixels. With few samples, how the
// pixels differ among themselves says more.
@compute @workgroup_size(8, 8)
fn measure(@builtin(global_invocation_id) id: vec3u) {
  if any(vec2f(id.xy) >= view.size) {
    return;
  }
  var sums = vec3f(0);
  for (var tap = 0; tap < 9; tap++) {
    let pixel = clamp(vec2i(id.xy) + vec2i(tap % 3, tap / 3) - 1, vec2i(0), vec2i(view.size) - 1);
    let signal = signalOf(lightAt(pixel));
    sums += vec3f(signal, signal * signal, textureLoad(albedos, pixel, 0).a) / 9;
  }
  let variance = max(sums.z - select(sums.y, sums.x * sums.x, round.y < 4), 0) / round.y;
  textureStore(nextLights, id.xy, lightAt(vec2i(id.xy)));
  textureStore(nextVariances, id.xy, vec4f(variance));
}

struct Guide {
  normal: vec3f,
  position: vec3f,
  // The share of the pixel that a surface covers, which is about its mean normal's length.
  coverage: f32,
  distance: f32,
}

fn guideAt(pixel: vec2i) -> Guide {
  let mean = textureLoad(normals, pixel, 0);
  let coverage = max(length(mean.xyz), 1e-6);
  return Guide(mean.xyz / coverage, pointAt(vec2f(pixel) + 0.5, mean.w / coverage), coverage, mean.w / coverage);
}

@compute @workgroup_size(8, 8)
fn smoothen(@builtin(global_invocation_id) id: vec3u) {
  if any(vec2f(id.xy) >= view.size) {
    return;
  }
  let own = guideAt(vec2i(id.xy));
  let ownLight = textureLoad(lights, id.xy, 0);
  let ownVariance = textureLoad(variances, id.xy, 0).x;
  let pixelSize = 2 * view.halfExtent.y / view.size.y * mix(1, own.distance, view.eye.w);
  var sum = ownLight;
  var variance = ownVariance;
  var total = 1.0;
  for (var tap = select(25, 0, own.coverage > 1e-5); tap < 25; tap++) {
    let offset = vec2i(tap % 5, tap / 5) - 2;
    let pixel = vec2i(id.xy) + offset * i32(round.x);
    if tap == 12 || any(pixel < vec2i(0)) || any(pixel >= vec2i(view.size)) {
      continue;
    }
    let other = guideAt(pixel);
    let light = textureLoad(lights, pixel, 0);
    let otherVariance = textureLoad(variances, pixel, 0).x;
    let apart = other.position - own.position;
    let offPlane = abs(dot(apart, own.normal)) / (pixelSize * (1 + 0.5 * round.x));
    // The same from either side, so that the filter moves light about and loses none.
    let unlike = signalOf(abs(light - ownLight)) / (TOLERANCE * sqrt((ownVariance + otherVariance) / 2) + 1e-5);
    let weight = exp(-0.45 * f32(dot(offset, offset)) - offPlane - unlike) * other.coverage *
      pow(max(dot(own.normal, other.normal), 1e-3), NORMAL_POWER);
    sum += light * weight;
    variance += otherVariance * weight * weight;
    total += weight;
  }
  textureStore(nextLights, id.xy, sum / total);
  textureStore(nextVariances, id.xy, vec4f(variance / (total * total)));
}
