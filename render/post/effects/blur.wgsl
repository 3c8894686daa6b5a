// A wide blur is worked out only at every `spacing`th column and row, from all the pixels that it covers, and a
// spline fills in between. So its cost does not grow with its width. blur.ts sizes the passes by the same rule.

fn sigmaInPixels() -> f32 {
  return params.sigma * frame.unit.y * frame.size.y;
}

fn spacing() -> f32 {
  return select(1.0, sigmaInPixels() / SIGMA_PER_SPACING, sigmaInPixels() > WIDE_SIGMA);
}

// The pixel position that a reduced column or row stands for.
fn unreduced(position: f32) -> f32 {
  return select((position - MARGIN) * spacing(), position, spacing() == 1.0);
}

// The Gaussian along `axis` around `centre`, in pixels. One bilinear tap serves two pixels.
fn gaussian(image: texture_2d<f32>, centre: vec2f, axis: vec2f) -> vec4f {
  let splineVariance = select(spacing() * spacing() / 3.0, 0.0, spacing() == 1.0);
  let variance = max(sigmaInPixels() * sigmaInPixels() - splineVariance, 0.01);
  let reach = 3.3 * sqrt(variance);
  let along = dot(centre, axis) - 0.5;
  var sum = vec4f(0.0);
  var total = 0.0;
  for (var offset = ceil(along - reach) - along; offset <= reach; offset += 2.0) {
    let offsets = vec2f(offset, offset + 1.0);
    let weights = exp(offsets * offsets * (-0.5 / variance));
    let weight = weights.x + weights.y;
    sum += weight * imageAt(image, (centre + axis * (offset + weights.y / weight)) / frame.size);
    total += weight;
  }
  return sum / total;
}

fn across(uv: vec2f) -> vec4f {
  return gaussian(odoriSource, vec2f(unreduced(odoriPixel.x), odoriPixel.y), vec2f(1.0, 0.0));
}

fn down(uv: vec2f) -> vec4f {
  return gaussian(blurred, vec2f(odoriPixel.x, unreduced(odoriPixel.y)), vec2f(0.0, 1.0));
}

fn effect(uv: vec2f) -> vec4f {
  if (spacing() == 1.0) { return textureLoad(blurred, vec2i(odoriPixel), 0); }
  return splineAt(blurred, odoriPixel / spacing() + MARGIN);
}
