// Glass shows the backdrop, a picture of the scene without any glass, where its refracted rays land.

@group(0) @binding(1) var backdrop: texture_2d<f32>;
@group(0) @binding(2) var backdropDepths: texture_depth_multisampled_2d;
@group(0) @binding(3) var backdropSampler: sampler;

// How far, in metres, a ray that a normal map bends is followed when nothing stops it sooner.
const FARTHEST = 2.0;
// The radius of the blur at roughness 1, as a share of the picture's height.
const FROST = 0.04;
const FROST_TAPS = 12;

fn backdropDepth(uv: vec2f) -> f32 {
  return textureLoad(backdropDepths, vec2i(clamp(uv * view.size, vec2f(0), view.size - 1)), 0);
}

// Where a ray comes to the scene. It crosses the copy's thickness by Snell's law and leaves as it came, but for the
// turn that a normal map's tilt gives it, as a thin prism would.
fn landing(in: Varyings, surface: Surface, smoothNormal: vec3f) -> vec2f {
  let gap = distanceAt(backdropDepth(in.clip.xy / view.size)) - distanceAt(in.clip.z);
  let inside = refract(-surface.toEye, surface.normal, 1 / material.ior);
  let crossing = in.thickness / max(-dot(inside, surface.normal), 0.5);
  let onward = (smoothNormal - surface.normal) * (material.ior - 1) - surface.toEye;
  let end = in.position + inside * crossing + onward * clamp(gap - crossing, 0, FARTHEST);
  let clip = view.toClip * vec4f(end, 1);
  return 0.5 + clip.xy / clip.w * vec2f(0.5, -0.5);
}

// What stands in front of the glass cannot be seen through it, so such a ray goes straight on instead.
fn behind(in: Varyings, uv: vec2f) -> vec4f {
  return textureSampleLevel(backdrop, backdropSampler, select(uv, in.clip.xy / view.size, backdropDepth(uv) > in.clip.z), 0);
}

fn transmitted(in: Varyings, uv: vec2f) -> vec4f {
  let radius = FROST * material.roughness * material.roughness * view.size.y;
  if radius < 0.5 {
    return behind(in, uv);
  }
  var sum = vec4f(0);
  for (var tap = 0.5; tap < FROST_TAPS; tap += 1) {
    let goldenTurn = tap * 2.39996;
    sum += behind(in, uv + vec2f(cos(goldenTurn), sin(goldenTurn)) * sqrt(tap / FROST_TAPS) * radius / view.size);
  }
  return sum / FROST_TAPS;
}

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let stain = encodeGamma(linearBase(in, baseTexel(in).rgb)) * in.tint;
  let side = select(-1.0, 1.0, isFront);
  let smoothNormal = normalize(in.normal) * side;
  let contrast = (material.ior - 1) / (material.ior + 1);
  let roughness = clamp(material.roughness, LEAST_ROUGHNESS, 1);
  let normal = shadingNormal(in) * side;
  let surface = Surface(in.position, normal, towardsEye(in.position), vec3f(0), vec3f(contrast * contrast), 1, roughness);
  let gleam = emitted(in) + ambientLight(surface) + directLight(surface, smoothNormal);
  let passing = 1 - mirrored(surface).g;
  let through = transmitted(in, landing(in, surface, smoothNormal));

  // The glass over the scene, and over the white that stands for whatever will later be laid behind it.
  let overScene = encodeGamma(decodeGamma(through.rgb * stain) * passing + gleam);
  let overWhite = encodeGamma(decodeGamma((through.rgb + 1 - through.a) * stain) * passing + gleam);
  let clear = overWhite - overScene;
  let alpha = 1 - min(clear.r, min(clear.g, clear.b));
  return vec4f(overWhite - (1 - alpha), alpha) * in.color.a;
}
