// Lights the G-buffer with the lamps, lays what was drawn forward over it, and resolves the samples. Samples that show
// one surface are lit together, so a pixel is lit once unless an edge crosses it.

@group(2) @binding(0) var ambients: texture_multisampled_2d<f32>;
@group(2) @binding(1) var geometries: texture_multisampled_2d<u32>;
@group(2) @binding(2) var materials: texture_multisampled_2d<u32>;
// Gamma-encoded and premultiplied.
@group(2) @binding(3) var overlays: texture_multisampled_2d<f32>;

fn shade(pixel: vec2f, sample: i32, geometry: vec4u) -> vec4f {
  let packed = textureLoad(materials, vec2i(pixel), sample);
  let surface = unpackSurface(geometry, packed, pointAt(pixel, geometryDistance(geometry)));
  let light = textureLoad(ambients, vec2i(pixel), sample).rgb + lampLight(surface, pixel, (packed.a & 1) != 0);
  return vec4f(encodeGamma(light), 1);
}

@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = vec2i(pixel.xy);
  let a = textureLoad(geometries, at, 0);
  let b = textureLoad(geometries, at, 1);
  let c = textureLoad(geometries, at, 2);
  let d = textureLoad(geometries, at, 3);
  let over = mat4x4f(textureLoad(overlays, at, 0), textureLoad(overlays, at, 1), textureLoad(overlays, at, 2), textureLoad(overlays, at, 3));
  // How much of each sample shows through, and has yet to be counted.
  var left = 1 - transpose(over)[3];
  let isEmpty = vec4u(a.w, b.w, c.w, d.w) == vec4u(0);
  var sum = over * vec4f(1) + view.clear * dot(left, vec4f(isEmpty));
  left *= vec4f(!isEmpty);
  while any(left > vec4f(0)) {
    let sample = select(select(select(3, 2, left.z > 0), 1, left.y > 0), 0, left.x > 0);
    let geometry = select(select(select(d, c, left.z > 0), b, left.y > 0), a, left.x > 0);
    let isSame = vec4(all(a == geometry), all(b == geometry), all(c == geometry), all(d == geometry));
    sum += shade(pixel.xy, sample, geometry) * dot(left, vec4f(isSame));
    left *= vec4f(!isSame);
  }
  return sum / 4;
}
