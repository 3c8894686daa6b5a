// What the fragment shaders for meshes share.

struct Material {
  emission: vec3f,
  alphaCutoff: f32,
  // The toon ramp's bottom texel.
  shade: vec3f,
  ior: f32,
  normalScale: vec2f,
  metallic: f32,
  roughness: f32,
  reflectivity: f32,
  // Its strength, then its roughness.
  coat: vec2f,
  // Its colour, then its roughness.
  sheen: vec4f,
  // Glass: the optical depth of a metre.
  absorption: vec3f,
  // MToon: see core/mtoon.ts. Its shade colour is `shade`.
  shift: f32,
  rim: vec3f,
  toony: f32,
  matcap: vec3f,
  shiftMapScale: f32,
  uvScroll: vec2f,
  uvPivot: vec2f,
  uvSpin: f32,
  rimPower: f32,
  rimLift: f32,
  rimLighting: f32,
  outlineLighting: f32,
  // A bit for each map, in the order of `MAPS`, that is looked up at the extra UV.
  subUvMaps: f32,
}

#if SPOT_SHADOWS || G_BUFFER
#if RECEIVES
const RECEIVES_SHADOW = true;
#else
const RECEIVES_SHADOW = false;
#endif
#else
const RECEIVES_SHADOW = false;
#endif

@group(3) @binding(0) var<uniform> material: Material;
// In the order of `MAPS`.
@group(3) @binding(1) var baseMap: texture_2d<f32>;
@group(3) @binding(2) var baseSampler: sampler;
@group(3) @binding(3) var normalMap: texture_2d<f32>;
@group(3) @binding(4) var normalSampler: sampler;
@group(3) @binding(5) var emissionMap: texture_2d<f32>;
@group(3) @binding(6) var emissionSampler: sampler;
@group(3) @binding(7) var sphereMap: texture_2d<f32>;
@group(3) @binding(8) var sphereSampler: sampler;
@group(3) @binding(9) var toonMap: texture_2d<f32>;
@group(3) @binding(10) var toonSampler: sampler;
@group(3) @binding(11) var metallicRoughnessMap: texture_2d<f32>;
@group(3) @binding(12) var metallicRoughnessSampler: sampler;
@group(3) @binding(13) var specularMap: texture_2d<f32>;
@group(3) @binding(14) var specularSampler: sampler;
@group(3) @binding(15) var occlusionMap: texture_2d<f32>;
@group(3) @binding(16) var occlusionSampler: sampler;

const BASE_BIT = 1u;
const EMISSION_BIT = 4u;
const SHEEN_BIT = 8u;
const COAT_BIT = 16u;
const METALLIC_ROUGHNESS_BIT = 32u;
const SPECULAR_BIT = 64u;
const OCCLUSION_BIT = 128u;

#if UV
fn mapUv(in: Varyings, bit: u32) -> vec2f {
#if SUB_UV
  return select(in.uv.xy, in.uv.zw, (u32(material.subUvMaps) & bit) != 0);
#else
  return in.uv;
#endif
}
#endif

#if TWO_TAPS
// Where a texture is squeezed one way, as on the side of a face, plain mipmaps smear its lines in every direction.
// This keeps the sharpness of the other way, up to three times, and takes a second tap along the squeeze.
// Each tap reads one mipmap, half a level from the other's, so the two cost no more than one trilinear tap.
fn sampleBase(uv: vec2f) -> vec4f {
  let size = vec2f(textureDimensions(baseMap));
  let across = dpdx(uv);
  let down = dpdy(uv);
  let squares = vec2f(dot(across * size, across * size), dot(down * size, down * size));
  let squeeze = sqrt(clamp(max(squares.x, squares.y) / max(min(squares.x, squares.y), 1e-12), 1, 9));
  let offset = select(down, across, squares.x > squares.y) * (1 - 1 / squeeze) * 0.375;
  let level = log2(max(max(squares.x, squares.y), 1e-12)) / 2 - log2(squeeze);
  return (textureSampleLevel(baseMap, baseSampler, uv - offset, level - 0.25) +
    textureSampleLevel(baseMap, baseSampler, uv + offset, level + 0.25)) / 2;
}
#else
fn sampleBase(uv: vec2f) -> vec4f {
  return textureSample(baseMap, baseSampler, uv);
}
#endif

// The texture's colour, and the alpha of the texture and the vertex colours together.
fn baseTexel(in: Varyings) -> vec4f {
  var texel = vec4f(1);
#if TEXTURE
  texel = sampleBase(mapUv(in, BASE_BIT));
#endif
#if VERTEX_COLORS
  texel.a *= in.vertexColor.a;
#endif
  return texel;
}

// The share of a pixel that the texel's alpha leaves. It discards those with less than `least`.
fn coverage(in: Varyings, alpha: f32, least: f32) -> f32 {
#if MASK
  if alpha * in.maskAlpha < material.alphaCutoff {
    discard;
  }
  return 1;
#else
#if HOLES
  if alpha < least {
    discard;
  }
  return alpha;
#else
  return 1;
#endif
#endif
}

// Less than this is nothing in eight bits.
const LEAST_ALPHA = 0.5 / 255;

#if TINT
struct Shaded {
  @location(0) color: vec4f,
#if G_BUFFER
  @location(1) geometry: vec4u,
  @location(2) material: vec4u,
#endif
#if MASK
  @builtin(sample_mask) samples: u32,
#endif
}

// A gamma-encoded colour as it is written: tinted and premultiplied.
fn finish(in: Varyings, color: vec3f, alpha: f32) -> Shaded {
  var out: Shaded;
#if MASK
  // A cut-out's edge keeps a share of the pixel's four samples, and so is as smooth as a triangle's.
  let excess = alpha * in.maskAlpha - material.alphaCutoff;
  let share = saturate((excess + 1e-5) / max(fwidth(excess), 1e-5) + 0.5);
  out.samples = (1u << u32(share * 4 + 0.5)) - 1;
  let opacity = in.color.a;
#else
  let opacity = in.color.a * coverage(in, alpha, LEAST_ALPHA);
#endif
  out.color = vec4f(inRange(color * in.tint) * opacity, opacity);
#if ADDITIVE
  out.color.a = 0;
#endif
  return out;
}

// The base colour of a material that works in linear space.
fn linearBase(in: Varyings, texel: vec3f) -> vec3f {
#if SCREEN
  var color = in.color.rgb * decodeGamma(texel);
#else
  var color = in.color.rgb * texel;
#endif
#if VERTEX_COLORS
  color *= in.vertexColor.rgb;
#endif
  return color;
}
#endif

fn emitted(in: Varyings) -> vec3f {
  var color = vec3f(0);
#if EMISSION
  color = material.emission;
#if EMISSION_MAP
  color *= textureSample(emissionMap, emissionSampler, mapUv(in, EMISSION_BIT)).rgb;
#endif
#endif
  return color;
}

#if NORMAL
// As MikkTSpace asks, the bitangent comes from the interpolated vectors before they are normalised.
fn shadingNormal(in: Varyings) -> vec3f {
  var normal = in.normal;
#if NORMAL_MAP
  let bent = (textureSample(normalMap, normalSampler, in.uv.xy).xyz * 255 - 128) / 127;
  let bitangent = in.tangent.w * cross(in.normal, in.tangent.xyz);
  normal = mat3x3f(in.tangent.xyz, bitangent, in.normal) * vec3f(bent.xy * material.normalScale, bent.z);
#endif
  return normal * inverseSqrt(max(dot(normal, normal), 1e-12));
}
#endif
