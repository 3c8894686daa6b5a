// What the deform pass writes and every other pass reads, in world space.
struct Deformed {
  position: vec3f,
  normal: u32,
  uv: vec2f,
  // The lowest bit is set if the bitangent is mirrored. A mesh with edge normals has them here instead.
  tangent: u32,
  // Two halves. A mesh whose morphs change its colours has their square roots here instead, in four bytes.
  subUv: u32,
}

// Projects a direction of any length on to an octahedron, and unfolds that into a square with +Z at its centre.
fn toOctahedron(direction: vec3f) -> vec2f {
  let d = direction / max(abs(direction.x) + abs(direction.y) + abs(direction.z), 1e-30);
  return select(d.xy, (1 - abs(d.yx)) * select(vec2f(-1), vec2f(1), d.xy >= vec2f(0)), d.z < 0);
}

fn packDirection(direction: vec3f) -> u32 {
  return pack2x16snorm(toOctahedron(direction));
}

fn fromOctahedron(square: vec2f) -> vec3f {
  let z = 1 - abs(square.x) - abs(square.y);
  return normalize(vec3f(square + min(z, 0) * sign(square), z));
}

fn unpackDirection(bits: u32) -> vec3f {
  return fromOctahedron(unpack2x16snorm(bits));
}
