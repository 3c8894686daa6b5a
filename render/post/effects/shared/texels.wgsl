// The texel that holds `uv`, unfiltered.
fn texelAt(image: texture_2d<f32>, uv: vec2f) -> vec4f {
  let size = vec2f(textureDimensions(image));
  return textureLoad(image, vec2i(clamp(uv * size, vec2f(0.0), size - 1.0)), 0);
}

// One of the 3x3 texels around `uv`, for `index` from 0 to 8.
fn texelAround(image: texture_2d<f32>, uv: vec2f, index: f32) -> vec4f {
  let row = floor(index / 2.9);
  return texelAt(image, uv + (vec2f(index - 3.0 * row, row) - 1.0) / vec2f(textureDimensions(image)));
}
