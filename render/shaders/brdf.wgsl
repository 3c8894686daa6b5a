// The one BRDF of the forward pass, the deferred pass and the tracer: Lambert and GGX, under optional layers of sheen
// and clear coat. It works in linear space. A light's colour is what a white surface that faces it shows.
//
// With CONSERVING a surface reflects no more than it receives, and a white metal no less. Without it the lobes are
// simply added, which is what the studio's levels are set for.

struct Surface {
  position: vec3f,
  normal: vec3f,
  toEye: vec3f,
  // Less what the layers above it take.
  diffuse: vec3f,
  // Head on, and at a grazing angle.
  reflectance: vec3f,
  grazing: f32,
  roughness: f32,
  // Scales the highlight: up for light that bounces between microfacets, and down under other layers.
  gain: vec3f,
  // The share of its surroundings that the highlight's lobe mirrors.
  mirrored: vec3f,
#if LAYERS
  sheen: vec3f,
  sheenRoughness: f32,
  coatNormal: vec3f,
  coat: f32,
  coatRoughness: f32,
#endif
}

// Any smoother, and a highlight falls between pixels.
#if TRACED
const LEAST_ROUGHNESS = 0.03;
#else
const LEAST_ROUGHNESS = 0.07;
#endif
const PLAIN_REFLECTANCE = 0.04;
const PI = 3.14159265;

fn largest(color: vec3f) -> f32 {
  return max(color.r, max(color.g, color.b));
}

fn eyeCosineOf(normal: vec3f, toEye: vec3f) -> f32 {
  return clamp(dot(normal, toEye), 1e-3, 1);
}

// The integral of GGX over the hemisphere is reflectance · x + grazing · y.
fn ggxAlbedo(cosine: f32, roughness: f32) -> vec2f {
#if CONSERVING
  // The coefficients of MaterialX's rational fit.
  let x = cosine;
  let y = roughness * roughness;
  let constant = vec4f(0.1003, 0.9345, 1, 1) + y * (vec4f(9.748, 2.229, 8.263, 15.94) + y * vec4f(-8.245, -0.7684, -7.507, 41.26));
  let linear = vec4f(-0.6303, -2.323, -1.765, 0.2281) + y * (vec4f(-2.038, -3.748, 11.53, -55.83) + y * vec4f(19.99, 0.2913, 15.86, 300.2));
  let square = vec4f(29.34, 1.424, 28.96, 13.08) + y * (vec4f(-26.44, 1.436, -36.11, 54.9) + y * vec4f(-5.448, 0.6286, 33.37, -285.1));
  let terms = constant + x * (linear + x * square);
  return saturate(terms.xy / terms.zw);
#else
  // Karis's fit.
  let fit = roughness * vec4f(-1, -0.0275, -0.572, 0.022) + vec4f(1, 0.0425, 1.04, -0.04);
  let edge = min(fit.x * fit.x, exp2(-9.28 * cosine)) * fit.x + fit.y;
  return vec2f(fit.z - 1.04 * edge, max(fit.w + 1.04 * edge, 0));
#endif
}

fn createSurface(position: vec3f, normal: vec3f, toEye: vec3f, diffuse: vec3f, reflectance: vec3f, roughness: f32) -> Surface {
  var surface: Surface;
  surface.position = position;
  surface.normal = normal;
  surface.toEye = toEye;
  surface.diffuse = diffuse;
  surface.reflectance = reflectance;
  // A surface that reflects nothing head on is meant to reflect nothing at all.
  surface.grazing = saturate(50 * largest(reflectance));
  surface.roughness = clamp(roughness, LEAST_ROUGHNESS, 1);
  surface.gain = vec3f(1);
  let albedo = ggxAlbedo(saturate(dot(normal, toEye)), surface.roughness);
  surface.mirrored = reflectance * albedo.x + surface.grazing * albedo.y;
#if CONSERVING
  surface.gain += reflectance * (1 / (albedo.x + albedo.y) - 1);
  surface.mirrored *= surface.gain;
  surface.diffuse *= saturate(1 - surface.mirrored);
#endif
  return surface;
}

// GGX's distribution of normals, times π.
fn ggxDistribution(halfCosine: f32, alpha: f32) -> f32 {
  let spread = alpha / ((1 - halfCosine) * (1 + halfCosine) + halfCosine * halfCosine * alpha * alpha);
  return spread * spread;
}

// The length that Smith's masking of a direction is written in.
fn smithLength(cosine: f32, alpha: f32) -> f32 {
  return sqrt(mix(cosine * cosine, 1, alpha * alpha));
}

// GGX with height-correlated masking, times π and the light's cosine, and without Fresnel's term.
fn highlight(normal: vec3f, toEye: vec3f, toLight: vec3f, halfway: vec3f, roughness: f32) -> f32 {
  let lightCosine = saturate(dot(normal, toLight));
  let eyeCosine = eyeCosineOf(normal, toEye);
  let alpha = roughness * roughness;
#if CONSERVING
  let masking = 0.5 / (lightCosine * smithLength(eyeCosine, alpha) + eyeCosine * smithLength(lightCosine, alpha));
#else
  let masking = 0.5 / mix(2 * lightCosine * eyeCosine, lightCosine + eyeCosine, alpha);
#endif
  return ggxDistribution(saturate(dot(normal, halfway)), alpha) * masking * lightCosine;
}

// How far Schlick's Fresnel term has gone from head on to grazing.
fn schlick(cosine: f32) -> f32 {
  let slant = 1 - saturate(cosine);
  return slant * slant * slant * slant * slant;
}

#if LAYERS
// The integral of the sheen's lobe, by the coefficients of MaterialX's fit.
fn sheenAlbedo(surface: Surface) -> f32 {
  let x = eyeCosineOf(surface.normal, surface.toEye);
  let y = surface.sheenRoughness * surface.sheenRoughness;
  let terms = vec2f(13.673, 1) + x * (vec2f(-68.78018, 61.57746) + x * vec2f(60.28956, 121.81241)) +
    y * (vec2f(799.08825, 442.78211) + x * vec2f(-905.00061, 2597.49308) + y * vec2f(1086.96473, 3045.55075));
  return saturate(terms.x / terms.y);
}

// The share of its surroundings that the coat mirrors.
fn coatAlbedo(surface: Surface) -> f32 {
  let albedo = ggxAlbedo(eyeCosineOf(surface.coatNormal, surface.toEye), surface.coatRoughness);
  return surface.coat * (PLAIN_REFLECTANCE * albedo.x + albedo.y);
}

// Lays sheen (its colour, then its roughness) and then a clear coat (its strength, then its roughness) over a surface.
fn withLayers(base: Surface, sheen: vec4f, coat: vec2f, coatNormal: vec3f) -> Surface {
  var surface = base;
  surface.sheenRoughness = clamp(sheen.a, 0.2, 1);
  surface.coatNormal = coatNormal;
  surface.coat = coat.x;
  surface.coatRoughness = clamp(coat.y, LEAST_ROUGHNESS, 1);
  let underCoat = 1 - coatAlbedo(surface);
  let underBoth = underCoat * (1 - largest(sheen.rgb) * sheenAlbedo(surface));
  surface.sheen = sheen.rgb * underCoat;
  surface.diffuse *= underBoth;
  surface.gain *= underBoth;
  surface.mirrored *= underBoth;
  return surface;
}

// Estevez and Kulla's fibres with Neubelt's masking, times π and the light's cosine.
fn sheenLobe(surface: Surface, toLight: vec3f, halfway: vec3f) -> f32 {
  let lightCosine = saturate(dot(surface.normal, toLight));
  let eyeCosine = eyeCosineOf(surface.normal, surface.toEye);
  let halfCosine = dot(surface.normal, halfway);
  let power = 1 / (surface.sheenRoughness * surface.sheenRoughness);
  let fibres = (2 + power) * pow(max(1 - halfCosine * halfCosine, 1e-6), power / 2) / 2;
  return fibres * lightCosine / (4 * (lightCosine + eyeCosine - lightCosine * eyeCosine));
}
#endif

// The BRDF, times π and the light's cosine.
fn reflected(surface: Surface, toLight: vec3f) -> vec3f {
  let halfway = normalize(toLight + surface.toEye + surface.normal * 1e-5);
  let slant = schlick(dot(toLight, halfway));
  let fresnel = mix(surface.reflectance, vec3f(surface.grazing), slant);
  var color = surface.diffuse * saturate(dot(surface.normal, toLight)) +
    fresnel * surface.gain * highlight(surface.normal, surface.toEye, toLight, halfway, surface.roughness);
#if LAYERS
  color += surface.sheen * sheenLobe(surface, toLight, halfway) + surface.coat * mix(PLAIN_REFLECTANCE, 1, slant) *
    highlight(surface.coatNormal, surface.toEye, toLight, halfway, surface.coatRoughness);
#endif
  return color;
}
