// The scene as the tracer has it: see traced_scene.ts.

// Four children's boxes, an axis to a column. A child is a node's number, a triangle's with LEAF set, or NO_CHILD.
struct Node {
  low: mat3x4f,
  high: mat3x4f,
  children: vec4u,
}

const LEAF = 0x80000000u;
const NO_CHILD = 0xffffffffu;

// In the world, as of this frame. It is a point while it is hidden.
struct Triangle {
  a: vec3f,
  flags: u32,
  ab: vec3f,
  material: u32,
  ac: vec3f,
}

// A triangle's flags. Its front is where its corners run anticlockwise.
const BLOCKS_LIGHT = 1u;
const SOLID = 2u;
const FRONT_UNSEEN = 4u;
const BACK_UNSEEN = 8u;
const ADDS_LIGHT = 16u;
// Of a toon or MToon material on a humanoid.
const TOON_FIGURE = 32u;

// Where an image lies in the atlas, in texels. A map that is absent has no size.
struct Map {
  // x and y, of 16 bits each.
  corner: u32,
  size: u32,
  layer: u32,
  // Two bits each for how it wraps across and down; then UNFILTERED and AT_EXTRA_UV.
  sampling: u32,
}

const UNFILTERED = 16u;
const AT_EXTRA_UV = 32u;

// One part of one instance, as a surface or as its outline. Numbers that stand for choices are kept as floats.
struct TracedMaterial {
  // Linear, unless it is toon. Alpha is the opacity before the texture's.
  color: vec4f,
  // Linear, tinted.
  emission: vec3f,
  kind: f32,
  // Linear.
  tint: vec3f,
  flags: f32,
  specular: vec3f,
  // The alpha at which a mask cuts out; or BLENDED; or UNMASKED.
  cutoff: f32,
  sheen: vec4f,
  absorption: vec3f,
  ior: f32,
  coat: vec2f,
  normalScale: vec2f,
  metallic: f32,
  roughness: f32,
  // -1 if its instance is mirrored, else 1.
  handedness: f32,
  receivesShadow: f32,
  // An outline's size at an image height of 540, and in metres; whether it is pushed along the edge normals; and how far
  // the texture colours it.
  edge: vec4f,
  // Roughly how densely its points are chosen as lights, for each square metre.
  density: f32,
  hasVertexColors: f32,
  hasMorphedColors: f32,
  // A toon material's morphs scale its texture and then add to it.
  textureScale: vec3f,
  addsSphere: f32,
  textureOffset: vec3f,
  // Where its vertices' paint starts in `tables`, less three words for each vertex before them.
  paint: u32,
  // What a toon figure's colour is multiplied by on the side away from the sun.
  shadeHue: vec3f,
  baseMap: Map,
  normalMap: Map,
  emissionMap: Map,
  sphereMap: Map,
  metallicRoughnessMap: Map,
  specularMap: Map,
  coatMap: Map,
}

const LIT_KIND = 0.0;
const TOON_KIND = 1.0;
const UNLIT_KIND = 2.0;
const OUTLINE_KIND = 3.0;
const GLASS_KIND = 4.0;
const PANE_KIND = 5.0;
const BLENDED = -1.0;
const UNMASKED = -2.0;

@group(2) @binding(2) var<storage> vertices: array<Deformed>;
// Each triangle's three vertices and its material; then the nodes in the order that they are fitted; then the paint.
@group(2) @binding(3) var<storage> tables: array<u32>;
@group(2) @binding(4) var<storage> materials: array<TracedMaterial>;

fn cornersOf(triangle: u32) -> vec3u {
  return vec3u(tables[triangle * 4], tables[triangle * 4 + 1], tables[triangle * 4 + 2]);
}
