// What the deferred pass keeps of each sample, beside its light from all but the lamps. Both are four 16-bit numbers.

// The octahedral normal, and the distance along the view's axis. It is all zeros where nothing was drawn.
fn packGeometry(position: vec3f, normal: vec3f) -> vec4u {
  let words = vec2u(packDirection(normal), bitcast<u32>(max(-(view.toView * vec4f(position, 1)).z, 1e-9)));
  return vec4u(words.x & 0xffff, words.x >> 16, words.y & 0xffff, words.y >> 16);
}

fn geometryNormal(geometry: vec4u) -> vec3f {
  return unpackDirection(geometry.x | (geometry.y << 16));
}

fn geometryDistance(geometry: vec4u) -> f32 {
  return bitcast<f32>(geometry.z | (geometry.w << 16));
}

// A byte each of the roots of the diffuse colour and the reflectance; then the roughness, and whether shadows fall on it.
fn packMaterial(diffuse: vec3f, reflectance: vec3f, roughness: f32, receivesShadow: bool) -> vec4u {
  let colors = (vec3u(sqrt(saturate(diffuse)) * 255 + 0.5) << vec3u(8)) | vec3u(sqrt(saturate(reflectance)) * 255 + 0.5);
  return vec4u(colors, (u32(saturate(roughness) * 32767 + 0.5) << 1) | u32(receivesShadow));
}

fn unpackSurface(geometry: vec4u, packed: vec4u, position: vec3f) -> Surface {
  let diffuse = vec3f(packed.rgb >> vec3u(8)) / 255;
  let reflectance = vec3f(packed.rgb & vec3u(255)) / 255;
  let roughness = f32(packed.a >> 1) / 32767;
  let normal = geometryNormal(geometry);
  return createSurface(position, normal, towardsEye(position), diffuse * diffuse, reflectance * reflectance, roughness);
}
