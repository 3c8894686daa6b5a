// Morphs, skins and places one vertex of one instance.

@group(0) @binding(0) var<storage> rests: array<Rest>;
// See models/morph_table.ts.
@group(0) @binding(1) var<storage> morphs: array<u32>;
// For each instance to deform, its slot and where its pose starts.
@group(0) @binding(3) var<storage> jobs: array<vec2u>;
@group(0) @binding(4) var<storage, read_write> results: array<Deformed>;

#if MORPHS
const MORPHED = 8u;
const POSITION_MORPH = 0u;
const FRAME_MORPH = 1u;
const COLOR_MORPH = 2u;
const UV_MORPH = 3u;

fn offset2(at: u32) -> vec2f {
  return bitcast<vec2f>(vec2u(morphs[at], morphs[at + 1]));
}

fn offset3(at: u32) -> vec3f {
  return vec3f(offset2(at), bitcast<f32>(morphs[at + 2]));
}

fn applyMorph(vertex: ptr<function, Rest>, index: u32, morph: u32, weight: f32) {
  let header = morph * 4;
  // Before the first block this wraps round, and so fails the same test.
  let block = (index >> 5) - morphs[header + 1];
  if block >= morphs[header + 2] {
    return;
  }
  let entry = morphs[header + 3] + block * 2;
  let mask = morphs[entry];
  let bit = 1u << (index & 31);
  if (mask & bit) == 0 {
    return;
  }
  let kind = morphs[header];
  let size = select(select(2u, 5 + 4 * kind, kind <= COLOR_MORPH), 3u, kind == POSITION_MORPH);
  let at = morphs[entry + 1] + countOneBits(mask & (bit - 1)) * size;
  let offset = offset3(at) * weight;
  (*vertex).position += select(vec3f(0), offset, kind <= COLOR_MORPH);
  (*vertex).uv += select(vec2f(0), offset.xy, kind == UV_MORPH);
#if SUB_UV
  (*vertex).subUv += vec4f(select(vec2f(0), offset.xy, kind > UV_MORPH), 0, 0);
#endif
#if MORPHED_COLORS
  if kind == COLOR_MORPH {
    (*vertex).color += vec4f(offset2(at + 9), offset2(at + 11)) * weight;
  }
#endif
  if kind == FRAME_MORPH || kind == COLOR_MORPH {
    (*vertex).normal += offset3(at + 3) * weight;
#if TANGENTS
    (*vertex).tangent += vec4f(offset3(at + 6) * weight, 0);
#endif
  }
}
#endif

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let count = arrayLength(&rests);
  if id.x >= count {
    return;
  }
  let slot = jobs[id.y].x;
  let pose = jobs[id.y].y;
  var vertex = rests[id.x];
#if MORPHS
  if (vertex.kind & MORPHED) != 0 {
    let header = vec2u(poses[pose + POSE_HEADER].xy);
    for (var i = 0u; i < header.x; i++) {
      let morph = poses[pose + header.y + i].xy;
      applyMorph(&vertex, id.x, u32(morph.x), morph.y);
    }
  }
#endif

  let skinning = skin(vertex, pose);
  let placement = matrixAt(pose);
  let m = linearPart(placement) * linearPart(skinning);
  // The cofactors are the inverse transpose times the determinant, whose sign a mirror turns over.
  let cofactors = mat3x3f(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  let isMirrored = dot(m[0], cofactors[0]) < 0;

  var result: Deformed;
  result.position = placement * vec4f(skinning * vec4f(vertex.position, 1), 1);
  result.normal = packDirection(cofactors * select(vertex.normal, -vertex.normal, isMirrored));
  result.uv = vertex.uv;
#if TANGENTS
  // A morph may have turned the normal and not the tangent.
  let tangent = cross(vertex.normal, cross(vertex.tangent.xyz, vertex.normal));
  result.tangent = (packDirection(m * tangent) & ~1u) | u32((vertex.tangent.w < 0) != isMirrored);
#endif
#if EDGE_NORMALS
  result.tangent = packDirection(cofactors * select(vertex.edgeNormal, -vertex.edgeNormal, isMirrored));
#endif
#if SUB_UV
  result.subUv = pack2x16float(vertex.subUv.xy);
#endif
#if MORPHED_COLORS
  result.subUv = pack4x8unorm(sqrt(saturate(vertex.color)));
#endif
  results[slot * count + id.x] = result;
}
