// The one vertex shader for meshes. It passes on only what the flags say that the fragment shader reads.

@group(2) @binding(0) var<storage> vertices: array<Deformed>;

struct Attributes {
  @builtin(vertex_index) index: u32,
  // One instance's values for this material: see `MaterialField` and `RowField`.
  @location(0) diffuse: vec4f,
#if HIGHLIGHT || VERTEX_HIGHLIGHT || LIT
  @location(1) specular: vec4f,
#endif
#if TOON || MTOON || OUTLINE
  @location(2) ambientAndEdgeSize: vec4f,
#endif
#if OUTLINE
  @location(3) edgeColor: vec4f,
  @location(13) edgeScale: f32,
#endif
#if MAP_TINTS || MTOON_TINTS
  @location(4) textureMultiply: vec4f,
  @location(5) textureAdd: vec4f,
  @location(6) sphereMultiply: vec4f,
  @location(7) sphereAdd: vec4f,
  @location(8) toonMultiply: vec4f,
  @location(9) toonAdd: vec4f,
#endif
  @location(10) tint: vec4f,
  @location(11) firstVertexAndIdentity: vec2f,
#if VERTEX_COLORS
  @location(12) color: vec4f,
#endif
}

struct Varyings {
  // Invariant, so that a surface has the same depth in every pipeline that draws it.
  @builtin(position) @invariant clip: vec4f,
#if COLOR
  // Alpha is the surface's opacity, before its texture and vertex colours.
  @location(0) @interpolate(flat) color: vec4f,
#endif
#if TINT
  @location(1) @interpolate(flat) tint: vec3f,
#endif
#if MASK
  @location(2) @interpolate(flat) maskAlpha: f32,
#endif
#if LIT || GLASS || HIGHLIGHT || SHADOWS || GROUND || RELIT || MTOON
  @location(3) position: vec3f,
#endif
#if NORMAL
  @location(4) normal: vec3f,
#endif
#if UV
#if SUB_UV
  @location(5) uv: vec4f,
#else
  @location(5) uv: vec2f,
#endif
#endif
#if NORMAL_MAP
  @location(6) tangent: vec4f,
#endif
#if VERTEX_COLORS
  @location(7) vertexColor: vec4f,
#endif
#if HIGHLIGHT || LIT
  @location(8) @interpolate(flat) specular: vec4f,
#endif
#if VERTEX_HIGHLIGHT
  @location(8) highlight: vec3f,
#endif
#if GLASS || BACK_FACES
  @location(8) @interpolate(flat) identity: f32,
#endif
#if ACCESSORY
  @location(9) @interpolate(flat) diffuse: vec3f,
#endif
#if MAP_TINTS
  // A multiplier's alpha is the tint's strength: the sum of the two terms' alphas.
  @location(9) @interpolate(flat) textureMultiply: vec4f,
  @location(10) @interpolate(flat) textureAdd: vec3f,
  @location(11) @interpolate(flat) sphereMultiply: vec4f,
  @location(12) @interpolate(flat) sphereAdd: vec3f,
  @location(13) @interpolate(flat) toonMultiply: vec4f,
  @location(14) @interpolate(flat) toonAdd: vec3f,
#endif
#if MTOON_OUTLINE
  @location(8) @interpolate(flat) edgeColor: vec3f,
#endif
#if MTOON_TINTS
  // What expressions add to MToon's colours: see `MTOON_MORPH_PLACES`.
  @location(9) @interpolate(flat) rimAdd: vec3f,
  @location(10) @interpolate(flat) emissionAdd: vec3f,
  @location(11) @interpolate(flat) matcapAdd: vec3f,
  @location(12) @interpolate(flat) shadeAdd: vec3f,
#endif
#if RELIT
  // A toon material's colour under the default sun.
  @location(15) @interpolate(flat) daylit: vec3f,
#endif
}

// The default sun's colour.
const DAYLIGHT = 154.0 / 255;

fn flatColor(in: Attributes) -> vec4f {
#if BLEND
  let opacity = saturate(in.diffuse.a) * in.tint.a;
#else
  let opacity = in.tint.a;
#endif
#if MTOON
  return vec4f(in.diffuse.rgb, opacity);
#else
#if OUTLINE
  return saturate(in.edgeColor * in.tint);
#else
#if TOON
#if ENVIRONMENT
  // The sun's colour comes in later, with the environment's.
  let sun = vec3f(DAYLIGHT);
#else
  let sun = lighting.sunColor;
#endif
#if ACCESSORY
  // Its colour in shadow. MMD's ambient light on an accessory is the sun's colour less 0.3.
  let light = sun - 0.3;
#else
  let light = sun;
#endif
  return vec4f(saturate(in.diffuse.rgb * light + in.ambientAndEdgeSize.rgb), opacity);
#else
  return vec4f(in.diffuse.rgb, opacity);
#endif
#endif
#endif
}

#if HIGHLIGHT || VERTEX_HIGHLIGHT
// MMD's highlight. The power is in `specular.w`.
fn toonHighlight(position: vec3f, normal: vec3f, specular: vec4f) -> vec3f {
  let alignment = dot(normal, normalize(towardsEye(position) + lighting.toSun));
  let strength = select(0, pow(max(alignment, 1e-9), specular.w), alignment > 0 && specular.w > 0);
  return specular.rgb * lighting.sunColor * strength;
}
#endif

// An outline's size is in pixels at an image height of 540, but that of MMD's edge at 640.
#if MMD_EDGE
const EDGE_SHARE = 540.0 / 640;
#else
const EDGE_SHARE = 1.0;
#endif

@vertex
fn vertexMain(in: Attributes) -> Varyings {
  let at = u32(in.firstVertexAndIdentity.x) + in.index;
  let position = vertices[at].position;
  var out: Varyings;
#if GROUND
  out.clip = view.toClip * vec4f(position - lighting.toSun * (position.y / lighting.toSun.y), 1);
#else
  out.clip = view.toClip * vec4f(position, 1);
#endif
#if OUTLINE
#if EDGE_NORMALS
  let outwards = unpackDirection(vertices[at].tangent);
#else
  let outwards = unpackDirection(vertices[at].normal);
#endif
#if EDGE_IN_METRES
  let width = in.ambientAndEdgeSize.w * in.edgeScale;
#else
  let width = in.ambientAndEdgeSize.w * in.edgeScale * EDGE_SHARE * view.edgeUnit * max(out.clip.w, 0);
#endif
  out.clip += view.toClip * vec4f(outwards * width, 0);
#endif
#if COLOR
  out.color = flatColor(in);
#endif
#if RELIT
  out.daylit = saturate(in.diffuse.rgb * DAYLIGHT + in.ambientAndEdgeSize.rgb);
#endif
#if ACCESSORY
  out.diffuse = in.diffuse.rgb;
#endif
#if TINT
  out.tint = in.tint.rgb;
#endif
#if MASK
  out.maskAlpha = in.diffuse.a;
#endif
#if LIT || GLASS || HIGHLIGHT || SHADOWS || GROUND || RELIT || MTOON
  out.position = position;
#endif
#if NORMAL
  out.normal = unpackDirection(vertices[at].normal);
#endif
#if UV
#if SUB_UV
  out.uv = vec4f(vertices[at].uv, unpack2x16float(vertices[at].subUv));
#else
  out.uv = vertices[at].uv;
#endif
#endif
#if NORMAL_MAP
  let tangent = vertices[at].tangent;
  out.tangent = vec4f(unpackDirection(tangent), 1 - 2 * f32(tangent & 1));
#endif
#if VERTEX_COLORS
#if MORPHED_COLORS
  let root = unpack4x8unorm(vertices[at].subUv);
  out.vertexColor = root * root;
#else
  out.vertexColor = in.color;
#endif
#endif
#if HIGHLIGHT || LIT
  out.specular = in.specular;
#endif
#if VERTEX_HIGHLIGHT
  out.highlight = toonHighlight(position, out.normal, in.specular);
#endif
#if GLASS || BACK_FACES
  out.identity = in.firstVertexAndIdentity.y;
#endif
#if MTOON_OUTLINE
  out.edgeColor = saturate(in.edgeColor.rgb);
#endif
#if MTOON_TINTS
  out.rimAdd = in.ambientAndEdgeSize.rgb;
  out.emissionAdd = in.textureAdd.rgb;
  out.matcapAdd = in.sphereAdd.rgb;
  out.shadeAdd = in.toonAdd.rgb;
#endif
#if MAP_TINTS
  out.textureMultiply = in.textureMultiply + vec4f(0, 0, 0, in.textureAdd.a);
  out.textureAdd = in.textureAdd.rgb;
  out.sphereMultiply = in.sphereMultiply + vec4f(0, 0, 0, in.sphereAdd.a);
  out.sphereAdd = in.sphereAdd.rgb;
  out.toonMultiply = in.toonMultiply + vec4f(0, 0, 0, in.toonAdd.a);
  out.toonAdd = in.toonAdd.rgb;
#endif
  return out;
}
