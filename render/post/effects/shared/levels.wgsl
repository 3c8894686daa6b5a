// The colour as a saved picture would hold it, so that rounding in the targets moves no boundary between levels.
fn asSaved(color: vec4f) -> vec3f {
  return (round(straight(color) * 255.0) + 2e-4) / 255.0;
}

// The 4x4 Bayer matrix, between 0 and 1. Its cells are whole pixels, as anything else would give moiré.
fn bayer() -> f32 {
  let cell = vec2u(odoriPixel / max(1.0, floor(frame.unit.y * frame.size.y)));
  let crossed = cell.x ^ cell.y;
  let rank = (crossed & 1u) * 8u + (cell.y & 1u) * 4u + (crossed & 2u) + (cell.y & 2u) / 2u;
  return (f32(rank) + 0.5) / 16.0;
}

// Which of `count` levels each value falls in, from 0. Dither keeps an area's mean.
fn levelOf(value: vec3f, count: f32, dither: bool) -> vec3f {
  return min(floor(select(value * count, value * (count - 1.0) + bayer(), dither)), vec3f(count - 1.0));
}
