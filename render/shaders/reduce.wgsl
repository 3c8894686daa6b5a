// Averages each square of FACTOR × FACTOR premultiplied pixels.

override FACTOR: i32;
@group(0) @binding(0) var source: texture_2d<f32>;

@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  var sum = vec4f(0);
  for (var y = 0; y < FACTOR; y++) {
    for (var x = 0; x < FACTOR; x++) {
      let color = textureLoad(source, vec2i(pixel.xy) * FACTOR + vec2i(x, y), 0);
#if HIGH_RANGE
      sum += color;
#else
      sum += saturate(color);
#endif
    }
  }
  return sum / f32(FACTOR * FACTOR);
}
