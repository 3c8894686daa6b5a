// Shows the shadow maps that are in use side by side, lighter towards the sun.

@group(1) @binding(1) var nearMap: texture_depth_2d;
@group(1) @binding(2) var farMap: texture_depth_2d;

fn depthAt(map: texture_depth_2d, uv: vec2f) -> f32 {
  return textureLoad(map, vec2i(uv * vec2f(textureDimensions(map))), 0);
}

@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let count = select(1.0, 2.0, lighting.far.texel > 0);
  let side = min(view.size.x / count, view.size.y);
  let uv = (pixel.xy - view.size / 2) / side + vec2f(count, 1) / 2;
  if any(uv < vec2f(0)) || any(uv >= vec2f(count, 1)) {
    discard;
  }
  return vec4f(vec3f(select(depthAt(nearMap, fract(uv)), depthAt(farMap, fract(uv)), uv.x >= 1)), 1);
}
