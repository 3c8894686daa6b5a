// Glass follows each ray in through its front and out through its back, and on to the backdrop: a picture of the
// scene without any glass.

@group(0) @binding(1) var backdrop: texture_2d<f32>;
@group(0) @binding(2) var backdropDepths: texture_depth_multisampled_2d;
@group(0) @binding(3) var backdropSampler: sampler;
// A surface image of the glass's back faces, with each instance's identity in place of the reflectivity.
@group(0) @binding(4) var backFaces: texture_2d<f32>;

// What is seen through glass is taken to lie at the focus, but at least this share of the glass's distance behind it.
const LEAST_GAP = 0.1;
// The radius of the blur at roughness 1, as a share of the picture's height.
const FROST = 0.04;
const FROST_TAPS = 16;
const MOST_SHRINKING = 8.0;

struct Ray {
  start: vec3f,
  direction: vec3f,
}

fn toUv(point: vec3f) -> vec2f {
  let clip = view.toClip * vec4f(point, 1);
  return 0.5 + clip.xy / max(clip.w, 1e-6) * vec2f(0.5, -0.5);
}

fn toPixel(uv: vec2f) -> vec2i {
  return vec2i(clamp(uv * view.size, vec2f(0), view.size - 1));
}

fn distanceOf(point: vec3f) -> f32 {
  return -(view.toView * vec4f(point, 1)).z;
}

fn sceneDistance(uv: vec2f) -> f32 {
  return distanceAt(textureLoad(backdropDepths, toPixel(uv), 0));
}

// How fast a direction gains distance. A ray that goes nearly sideways is not followed far.
fn paceOf(direction: vec3f) -> f32 {
  return max(-(view.toView * vec4f(direction, 0)).z, 0.3);
}

// The view-space normal and the distance of an instance's back, filtered; or zeros where it has none.
fn backFace(uv: vec2f, identity: f32) -> vec4f {
  let at = uv * view.size - 0.5;
  var sum = vec4f(0);
  var total = 1e-9;
  for (var corner = 0; corner < 4; corner++) {
    let pixel = floor(at) + vec2f(f32(corner & 1), f32(corner >> 1));
    let texel = textureLoad(backFaces, toPixel((pixel + 0.5) / view.size), 0);
    let nearness = 1 - abs(at - pixel);
    let weight = select(0, nearness.x * nearness.y, texel.w == identity);
    sum += vec4f(fromOctahedron(texel.xy), texel.z) * weight;
    total += weight;
  }
  return sum / total;
}

// The ray as it leaves. Glass with no back of its own is a thin sheet, which only a normal map makes a prism of.
fn leaving(in: Varyings, surface: Surface, smoothNormal: vec3f) -> Ray {
  let inside = refract(-surface.toEye, surface.normal, 1 / material.ior);
  let front = distanceOf(in.position);
  let pace = paceOf(inside);
  var exit = in.position;
  var inwards = smoothNormal;
  for (var guess = 0; guess < 3; guess++) {
    let back = backFace(toUv(exit), in.identity);
    if back.w <= front {
      break;
    }
    exit = in.position + inside * (back.w - front) / pace;
    inwards = normalize((vec4f(back.xyz, 0) * view.toView).xyz);
  }
  // A ray too slanted to get out would bounce on inside. It is let out along the surface instead.
  let along = (inside - inwards * dot(inside, inwards)) * material.ior;
  return Ray(exit, normalize(along - inwards * sqrt(max(1 - dot(along, along), 0.1))));
}

// Where in the backdrop a ray ends. Following the backdrop's own depths would tear the image at every silhouette.
fn landing(ray: Ray) -> vec2f {
  let start = distanceOf(ray.start);
  let gap = max(distanceOf(lighting.focus) - start, LEAST_GAP * start);
  return toUv(ray.start + ray.direction * gap / paceOf(ray.direction));
}

// What stands in front of the glass cannot be seen through it, so such a ray goes straight on instead.
fn behind(in: Varyings, uv: vec2f) -> vec4f {
  let isHidden = sceneDistance(uv) < distanceOf(in.position) && all(uv == saturate(uv));
  return textureSampleLevel(backdrop, backdropSampler, select(uv, in.clip.xy / view.size, isHidden), 0);
}

// The mean over what the pixel covers in the backdrop, which a lens may shrink and roughness spreads.
fn transmitted(in: Varyings, uv: vec2f) -> vec4f {
  let frost = FROST * material.roughness * material.roughness * view.size.y;
  let shrinking = min(length(fwidth(uv) * view.size) / 2, MOST_SHRINKING) - 1;
  let radius = max(frost, shrinking);
  let taps = select(FROST_TAPS, 1.0, radius < 0.25);
  var spiral = startSpiral(taps, select(radius, 0, radius < 0.25));
  var sum = vec4f(0);
  for (var tap = 0.0; tap < taps; tap += 1) {
    sum += behind(in, uv + nextPoint(&spiral) / view.size);
  }
  return sum / taps;
}

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let stain = encodeGamma(linearBase(in, baseTexel(in).rgb)) * in.tint;
  let side = select(-1.0, 1.0, isFront);
  let smoothNormal = normalize(in.normal) * side;
  let contrast = (material.ior - 1) / (material.ior + 1);
  let normal = shadingNormal(in) * side;
  let reflectance = vec3f(contrast * contrast);
  let surface = createSurface(in.position, normal, towardsEye(in.position), vec3f(0), reflectance, material.roughness);
  let gleam = emitted(in) + ambientLight(surface) + sunLight(surface, smoothNormal) +
    lampLight(surface, in.clip.xy, RECEIVES_SHADOW);
  let ray = leaving(in, surface, smoothNormal);
  let passing = (1 - surface.mirrored.g) * exp(-material.absorption * distance(ray.start, in.position));
  let through = transmitted(in, landing(ray));

  // The glass over the scene, and over the white that stands for whatever will later be laid behind it.
  let overScene = encodeGamma(decodeGamma(through.rgb * stain) * passing + gleam);
  let overWhite = encodeGamma(decodeGamma((through.rgb + 1 - through.a) * stain) * passing + gleam);
  let clear = overWhite - overScene;
  let alpha = 1 - min(clear.r, min(clear.g, clear.b));
  return vec4f(overWhite - (1 - alpha), alpha) * in.color.a;
}
