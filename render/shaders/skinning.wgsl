// Turns a vertex's bones and weights into one affine transform.

struct Rest {
  position: vec3f,
  // The skinning code, and MORPHED.
  kind: u32,
  normal: vec3f,
  uv: vec2f,
  // Four of 16 bits.
  bones: vec2u,
  weights: vec4f,
#if TANGENTS
  tangent: vec4f,
#endif
#if EDGE_NORMALS
  edgeNormal: vec3f,
#endif
#if SUB_UV
  subUv: vec4f,
#endif
#if MORPHED_COLORS
  color: vec4f,
#endif
#if MINOR_BONES
  minorBones: vec4u,
  minorWeights: vec4f,
#endif
#if SDEF
  centre: vec3f,
  firstCentre: vec3f,
  secondCentre: vec3f,
#endif
}

const SKINNING_BITS = 7u;
const SDEF_CODE = 3u;
const QDEF_CODE = 4u;

// Each instance's matrix, morph count, skin matrices and active morphs: see instances/batch.ts.
@group(0) @binding(2) var<storage> poses: array<vec4f>;
const POSE_HEADER = 4u;
const POSE_BONES = 5u;

fn matrixAt(at: u32) -> mat4x3f {
  return mat4x3f(poses[at].xyz, poses[at + 1].xyz, poses[at + 2].xyz, poses[at + 3].xyz);
}

fn linearPart(m: mat4x3f) -> mat3x3f {
  return mat3x3f(m[0], m[1], m[2]);
}

fn skin(vertex: Rest, pose: u32) -> mat4x3f {
  let numbers = vec4u(vertex.bones.x & 0xffff, vertex.bones.x >> 16, vertex.bones.y & 0xffff, vertex.bones.y >> 16);
  let bones = pose + POSE_BONES + numbers * 4;
  let weights = vertex.weights;
#if SDEF
  if (vertex.kind & SKINNING_BITS) == SDEF_CODE {
    return spherical(vertex, matrixAt(bones.x), matrixAt(bones.y));
  }
#endif
#if QDEF
  if (vertex.kind & SKINNING_BITS) == QDEF_CODE {
    return dualQuaternion(bones, weights);
  }
#endif
  var blend = matrixAt(bones.x) * weights.x;
  if weights.y != 0 {
    blend += matrixAt(bones.y) * weights.y;
  }
  if weights.z != 0 || weights.w != 0 {
    blend += matrixAt(bones.z) * weights.z + matrixAt(bones.w) * weights.w;
  }
#if MINOR_BONES
  for (var i = 0; i < 4; i++) {
    blend += matrixAt(pose + POSE_BONES + vertex.minorBones[i] * 4) * vertex.minorWeights[i];
  }
  blend *= 1 / (1 + dot(vertex.minorWeights, vec4f(1)));
#endif
  return blend;
}

#if SDEF || QDEF
// A bone's linear part is `turn` after `stretch`. The stretch is the identity unless the bone is scaled or mirrored.
struct Factors {
  turn: vec4f,
  stretch: mat3x3f,
}

fn factorise(m: mat4x3f) -> Factors {
  let across = cross(m[0], m[1]);
  if dot(across, across) < 1e-24 {
    return Factors(vec4f(0, 0, 0, 1), linearPart(m));
  }
  let x = normalize(m[0]);
  let z = normalize(across);
  let rotation = mat3x3f(x, cross(z, x), z);
  return Factors(toQuaternion(rotation), transpose(rotation) * linearPart(m));
}

// Each candidate is the quaternion times one of its own components; the largest of those is the most exact.
fn toQuaternion(m: mat3x3f) -> vec4f {
  let skew = vec3f(m[1].z - m[2].y, m[2].x - m[0].z, m[0].y - m[1].x);
  let sums = vec3f(m[1].z + m[2].y, m[2].x + m[0].z, m[0].y + m[1].x);
  let byX = vec4f(1 + m[0].x - m[1].y - m[2].z, sums.z, sums.y, skew.x);
  let byY = vec4f(sums.z, 1 - m[0].x + m[1].y - m[2].z, sums.x, skew.y);
  let byZ = vec4f(sums.y, sums.x, 1 - m[0].x - m[1].y + m[2].z, skew.z);
  let byW = vec4f(skew, 1 + m[0].x + m[1].y + m[2].z);
  return normalize(select(select(byZ, byW, byW.w > byZ.z), select(byX, byY, byY.y > byX.x), m[2].z < 0));
}

fn toRotation(q: vec4f) -> mat3x3f {
  let twice = 2 * q.xyz;
  let squares = q.xyz * twice;
  let pairs = q.yzx * twice.zxy;
  let skew = q.w * twice;
  return mat3x3f(
    vec3f(1 - squares.y - squares.z, pairs.z + skew.z, pairs.y - skew.y),
    vec3f(pairs.z - skew.z, 1 - squares.x - squares.z, pairs.x + skew.x),
    vec3f(pairs.y + skew.y, pairs.x - skew.x, 1 - squares.x - squares.y),
  );
}
#endif

#if SDEF
fn slerp(a: vec4f, b: vec4f, share: f32) -> vec4f {
  let cosine = dot(a, b);
  let angle = acos(min(abs(cosine), 1));
  let shares = select(sin(vec2f(1 - share, share) * angle), vec2f(1 - share, share), angle < 0.05);
  return normalize(a * shares.x + select(b, -b, cosine < 0) * shares.y);
}

// The vertex turns about its centre by the blended rotation, while the centre follows the two bones.
fn spherical(vertex: Rest, first: mat4x3f, second: mat4x3f) -> mat4x3f {
  let share = 1 - vertex.weights.x;
  let a = factorise(first);
  let b = factorise(second);
  let linear = toRotation(slerp(a.turn, b.turn, share)) * (a.stretch * (1 - share) + b.stretch * share);
  let centre = mix(first * vec4f(vertex.firstCentre, 1), second * vec4f(vertex.secondCentre, 1), share);
  return mat4x3f(linear[0], linear[1], linear[2], centre - linear * vertex.centre);
}
#endif

#if QDEF
fn dualQuaternion(bones: vec4u, weights: vec4f) -> mat4x3f {
  var real = vec4f(0);
  var dual = vec4f(0);
  var stretch = mat3x3f();
  for (var i = 0; i < 4; i++) {
    let bone = matrixAt(bones[i]);
    let factors = factorise(bone);
    let q = factors.turn * select(weights[i], -weights[i], dot(factors.turn, real) < 0);
    real += q;
    dual += vec4f(bone[3] * q.w + cross(bone[3], q.xyz), -dot(bone[3], q.xyz)) / 2;
    stretch += factors.stretch * weights[i];
  }
  let linear = toRotation(normalize(real)) * stretch;
  let offset = 2 * (dual.xyz * real.w - real.xyz * dual.w + cross(real.xyz, dual.xyz)) / dot(real, real);
  return mat4x3f(linear[0], linear[1], linear[2], offset);
}
#endif
