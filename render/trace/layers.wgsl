// Takes rays through cut-outs and translucent layers.

// A floor that only catches shadows is met by the camera's rays alone.
#if CATCHER
const HAS_SOLID_FLOOR = false;
#else
const HAS_SOLID_FLOOR = true;
#endif

// A ray crosses at most this many cut-outs and translucent layers on its way to one surface.
const MOST_LAYERS = 32;

// Where a ray ends.
struct Arrival {
  hit: Hit,
  // Below 1 where the camera sees the floor's rim over nothing. Leaving that to chance would speckle it.
  coverage: f32,
  // From surfaces on the way that only add their colour, as a painted beam does.
  glow: vec3f,
}

// `u` decides which of several translucent surfaces stops the ray.
fn follow(ray: Ray, sight: Sight, u: f32) -> Arrival {
  var hit = Hit(0, MISS, vec2f(0));
  var rim = Arrival(hit, 1, vec3f(0));
  var isRimMet = false;
  var seen = sight;
  var left = u;
  for (var layer = 0; layer < MOST_LAYERS; layer++) {
    hit = intersect(ray, hit, seen);
    if hit.triangle == MISS {
      break;
    }
    let opacity = opacityAt(ray, hit);
#if ADDITIVE
    if hit.triangle != THE_FLOOR && (triangles[hit.triangle].flags & ADDS_LIGHT) != 0 {
      let contact = triangleContact(ray, hit, 1);
      rim.glow += max(contact.color, contact.emission) * opacity * opacity;
      continue;
    }
#endif
    if hit.triangle == THE_FLOOR && sight.outlines && opacity > 0 && opacity < 1 {
      rim = Arrival(hit, opacity, rim.glow);
      isRimMet = left < opacity;
    } else if left < opacity {
      break;
    }
    left = select(clamp((left - opacity) / (1 - opacity), 0, 0.999999), left / opacity, left < opacity);
    // As in MMD, a translucent surface hides the outlines behind it.
    seen.outlines &= opacity < 0.02;
  }
  if hit.triangle == MISS && rim.hit.triangle == THE_FLOOR {
    return rim;
  }
  if isRimMet {
    hit = rim.hit;
  }
  return Arrival(hit, 1, rim.glow);
}

// The share of a light that arrives. Glass bends light, so it stops any that a bounce could find through it. That of the
// sun and of lamps, which no bounce can find, it lets straight through.
fn transmittance(ray: Ray, crossesGlass: bool, ignored: u32) -> vec3f {
  var hit = Hit(0, MISS, vec2f(0));
  var passing = vec3f(1);
  var entry = 0.0;
  for (var layer = 0; layer < MOST_LAYERS && any(passing > vec3f(1e-3)); layer++) {
    hit = intersect(ray, hit, Sight(BLOCKS_LIGHT, ignored, SOLID, false, HAS_SOLID_FLOOR));
    if hit.triangle == MISS {
      return passing;
    }
    var through = vec3f(0);
#if GLASS
    let index = triangles[hit.triangle].material;
    if crossesGlass && hit.triangle != THE_FLOOR && materials[index].kind >= GLASS_KIND {
      let triangle = triangles[hit.triangle];
      let slant = dot(normalize(cross(triangle.ab, triangle.ac)), ray.direction) * materials[index].handedness;
      let isSolid = materials[index].kind == GLASS_KIND;
      let inside = select(0, hit.distance - entry, isSolid && slant > 0);
      let color = saturate(materials[index].color.rgb);
      through = select(color, sqrt(color), isSolid) * exp(-materials[index].absorption * inside) * mix(0.92, 0, schlick(abs(slant) * 0.7));
    }
    entry = hit.distance;
#endif
    passing *= mix(vec3f(1), through, opacityAt(ray, hit));
  }
  return vec3f(0);
}
