// Chooses where a path goes on, in proportion to the lobes of brdf.wgsl.

// The chances of the diffuse lobe (with the sheen), the highlight and the coat.
fn lobeChances(surface: Surface) -> vec3f {
  var shares = vec3f(largest(surface.diffuse), largest(surface.mirrored), 0);
#if LAYERS
  shares += vec3f(largest(surface.sheen) * sheenAlbedo(surface), 0, coatAlbedo(surface));
#endif
  // The root gives a faint but sharp highlight enough rays.
  shares = sqrt(shares) + vec3f(1e-9, 0, 0);
  return shares / dot(shares, vec3f(1));
}

// One of GGX's normals that the eye can see, by Dupuy and Benyoub's spherical caps.
fn visibleNormal(normal: vec3f, toEye: vec3f, roughness: f32, u: vec2f) -> vec3f {
  let basis = basisAround(normal);
  let stretch = vec3f(vec2f(roughness * roughness), 1);
  let eye = normalize((toEye * basis) * stretch);
  let z = (1 - u.x) * (1 + eye.z) - eye.z;
  return basis * normalize((vec3f(onDisc(vec2f(saturate(1 - z * z), u.y)), z) + eye) * stretch);
}

// The density of the directions that such normals mirror, times π.
fn highlightDensity(normal: vec3f, toEye: vec3f, halfway: vec3f, roughness: f32) -> f32 {
  let alpha = roughness * roughness;
  let eyeCosine = eyeCosineOf(normal, toEye);
  return ggxDistribution(saturate(dot(normal, halfway)), alpha) / (2 * (eyeCosine + smithLength(eyeCosine, alpha)));
}

// How densely `scatter` chooses a direction, for each steradian.
fn scatterDensity(surface: Surface, chances: vec3f, toLight: vec3f) -> f32 {
  let halfway = normalize(toLight + surface.toEye + surface.normal * 1e-5);
  var densities = vec3f(saturate(dot(surface.normal, toLight)), 0, 0);
  densities.y = highlightDensity(surface.normal, surface.toEye, halfway, surface.roughness);
#if LAYERS
  densities.z = highlightDensity(surface.coatNormal, surface.toEye, halfway, surface.coatRoughness);
#endif
  return dot(chances, densities) / PI;
}

struct Bounce {
  ray: Ray,
  // What the path's light is multiplied by.
  weight: vec3f,
  // 0 where no light could have been aimed at in its place.
  density: f32,
  // Whether it makes a recognisable image, and whether it has gone through glass.
  isSharp: bool,
  isThrough: bool,
}

const SHARP_ROUGHNESS = 0.25;

fn scatter(contact: Contact, chances: vec3f, u: vec2f) -> Bounce {
  let surface = contact.surface;
  var direction = cosineDirection(surface.normal, vec2f(min(u.x / chances.x, 1), u.y));
  var roughness = 1.0;
  if u.x >= chances.x {
    var normal = surface.normal;
    var share = (u.x - chances.x) / max(chances.y, 1e-9);
    roughness = surface.roughness;
#if LAYERS
    if share >= 1 {
      normal = surface.coatNormal;
      share = (u.x - chances.x - chances.y) / max(chances.z, 1e-9);
      roughness = surface.coatRoughness;
    }
#endif
    direction = reflect(-surface.toEye, visibleNormal(normal, surface.toEye, roughness, vec2f(min(share, 0.999999), u.y)));
  }
  let density = max(scatterDensity(surface, chances, direction), 1e-12);
  let weight = reflected(surface, direction) / (PI * density);
  // Under a smooth normal, a direction may lead into the triangle. Mirroring it back loses no light.
  direction -= 2 * min(dot(direction, contact.facet), 0) * contact.facet;
  return Bounce(Ray(contact.departure, direction, ENDLESS), weight, density, roughness < SHARP_ROUGHNESS, false);
}

#if GLASS
// Fresnel's equations. `ratio` is the index of refraction that the ray comes from, over the one that it would enter.
fn dielectric(cosine: f32, ratio: f32) -> f32 {
  let bent = sqrt(max(1 - ratio * ratio * (1 - cosine * cosine), 0));
  let amplitudes = vec2f(ratio * cosine - bent, cosine - ratio * bent) / max(vec2f(ratio * cosine + bent, cosine + ratio * bent), vec2f(1e-9));
  return dot(amplitudes, amplitudes) / 2;
}

// A pane has no inside: a ray is bent by its rough or mapped normal, and straight out again through a flat back.
fn crossGlass(contact: Contact, u: vec2f, fate: f32) -> Bounce {
  let surface = contact.surface;
  let isPane = contact.kind == PANE_KIND;
  let ior = materials[contact.material].ior;
  let ratio = select(ior, 1 / ior, contact.isFront || isPane);
  let normal = visibleNormal(surface.normal, surface.toEye, surface.roughness, u);
  let isThrough = fate >= dielectric(saturate(dot(normal, surface.toEye)), ratio);
  var direction = select(reflect(-surface.toEye, normal), refract(-surface.toEye, normal, ratio), isThrough);
  if isPane && isThrough {
    let along = (direction - contact.facet * dot(direction, contact.facet)) * ior;
    direction = normalize(along - contact.facet * sqrt(max(1 - dot(along, along), 0.01)));
  }
  let away = select(contact.facet, -contact.facet, isThrough);
  direction = normalize(direction - 2 * min(dot(direction, away), 0) * away + away * 1e-6);
  let stain = select(vec3f(1), saturate(contact.color), isThrough && (contact.isFront || isPane));
  let start = surface.position + away * clearanceAt(surface.position);
  return Bounce(Ray(start, direction, ENDLESS), stain, 0, surface.roughness < SHARP_ROUGHNESS, isThrough);
}
#endif
