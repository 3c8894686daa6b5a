// Takes one sample of each pixel of some tiles, and adds it to the film's running means.

const MOST_BOUNCES = 16u;
// From this bounce on, a dim path may be ended, and the others make up for it.
const FIRST_ROULETTE = 4u;
// After a blurred bounce, nothing is smoother than this. Caustics then come out soft, and not as specks.
const REGULARISED_ROUGHNESS = 0.3;
// A toon figure is modelled to be lit flat: its eyes lie in pits, and its fringe is a roof. So this share of the rays
// that leave one pass through it, and its face keeps its colour.
const FIGURE_OPENNESS = 0.65;
const HAZE_STEPS = 6;

// A sample, in the parts that the denoiser treats apart.
struct Sample {
  // Linear: the light that the first blurred surface scatters, which is noisy; and the share that a catcher loses.
  scattered: vec4f,
  // What was seen before that surface, premultiplied; and the coverage.
  plain: vec4f,
  // Of that surface.
  albedo: vec3f,
  normal: vec3f,
  depth: f32,
}

fn cameraRay(pixel: vec2f) -> Ray {
  // Samples stay inside their pixel, as a drawn picture's do. A wider filter would swell a lamp that is past white.
  let at = pixel + random(0, FOR_PIXEL);
  let focus = max(-(view.toView * vec4f(lighting.focus, 1)).z, 0.01);
  let lens = (view.toWorld * vec4f(onDisc(random(0, FOR_LENS)) * job.lensRadius, 0, 0)).xyz;
  let start = pointAt(at, 0) + lens;
  // It gains a metre along the view's axis.
  let stride = (pointAt(at, focus) - start) / focus;
  let near = distanceAt(1);
  let far = select(distanceAt(0), ENDLESS, view.toDistance.z == 0);
  return Ray(start + stride * near, normalize(stride), min((far - near) * length(stride), ENDLESS));
}

// What lies behind the scene, seen directly or through glass that passes `passing`.
fn backdrop(direction: vec3f, passing: vec3f) -> vec4f {
#if SHOWS_SKY
  return vec4f(backgroundToward(direction, pixelAngle()) * passing, 1);
#else
  // It is laid under the picture later. Only the glass's colour, which alpha cannot carry, is put in here.
  let clear = min(min(passing.r, passing.g), min(passing.b, 1));
  return vec4f((passing - clear) * decodeGamma(lighting.background.rgb + 1 - lighting.background.a), 1 - clear);
#endif
}

fn tracePath(pixel: vec2f) -> Sample {
  var sample = Sample(vec4f(0), vec4f(0, 0, 0, 1), vec3f(0), vec3f(0), 0);
  let first = cameraRay(pixel);
  var step = Bounce(first, vec3f(1), 0, true, true);
  var throughput = vec3f(1);
  var firstDistance = 0.0;
  // The bounces so far that have scattered light, which those through clear glass have not.
  var scatterings = 0u;
  var isSharp = true;
  var isStraight = true;
  var ignored = 0u;
  for (var bounce = 0u; bounce <= MOST_BOUNCES; bounce++) {
    let ray = step.ray;
    let choices = random(bounce, FOR_CHOICES);
    let isFirst = bounce == 0;
    // Only images hold what casts no shadow, and only the camera looks through the backs of one-sided surfaces.
    let sight = Sight(select(BLOCKS_LIGHT, 0, isSharp), select(ignored, FRONT_UNSEEN | BACK_UNSEEN, isStraight), 0, isFirst, isFirst || HAS_SOLID_FLOOR);
    let arrival = follow(ray, sight, choices.x);
    let hit = arrival.hit;
    add(&sample, vec4f(throughput * arrival.glow, 1), scatterings);
    let isCatcher = !HAS_SOLID_FLOOR && hit.triangle == THE_FLOOR;
    if isStraight && (hit.triangle == MISS || arrival.coverage < 1 || isCatcher) {
      let share = select(1 - arrival.coverage, 1, hit.triangle == MISS || isCatcher);
      add(&sample, mix(vec4f(0, 0, 0, 1), backdrop(ray.direction, throughput), share), scatterings);
    }
    throughput *= arrival.coverage;
    firstDistance = select(firstDistance, hit.distance, isFirst);
    let limit = limitAfter(scatterings);
    if hit.triangle == MISS {
      if !isStraight {
        let weight = select(1, powerHeuristic(step.density, skyDensity(ray.direction)), step.density > 0);
        add(&sample, vec4f(limited(throughput * surroundings(ray.direction, 0) * weight, limit), 1), scatterings);
      }
      break;
    }

    let contact = contactAt(ray, hit, select(REGULARISED_ROUGHNESS, 0, isSharp));
    let surface = contact.surface;
    let isGlass = contact.kind >= GLASS_KIND;
#if GLASS
    if contact.kind == GLASS_KIND && !contact.isFront {
      throughput *= exp(-materials[contact.material].absorption * hit.distance);
    }
#endif
    var emission = contact.emission;
#if EMISSION
    let aimed = emitterDensity(contact.material, hit.distance, dot(contact.facet, ray.direction));
    emission *= select(1, powerHeuristic(step.density, aimed), step.density > 0);
#endif
#if ENVIRONMENT
    // An outline is ink, which would glow in the dark.
    emission *= select(vec3f(1), saturate(toonFill(lighting.focus, vec3f(0))), contact.kind == OUTLINE_KIND);
#endif
    add(&sample, vec4f(limited(throughput * emission, limit), 1), scatterings);
    if contact.kind == UNLIT_KIND || contact.kind == OUTLINE_KIND || bounce == MOST_BOUNCES {
      break;
    }

    let fate = random(bounce, FOR_FATE);
    ignored = select(0, triangles[hit.triangle].flags & TOON_FIGURE, hit.triangle != THE_FLOOR && fate.x < FIGURE_OPENNESS);
    let chances = lobeChances(surface);
    let gathered = gather(contact, select(chances, vec3f(0), isCatcher), bounce, choices.y, ignored);
    if !isGlass || surface.roughness >= SHARP_ROUGHNESS {
      if scatterings == 0 {
        sample.albedo = throughput * select(albedoOf(surface), vec3f(1), isGlass) * f32(!isCatcher);
        sample.normal = surface.normal;
        sample.depth = -(view.toView * vec4f(first.start + first.direction * firstDistance, 1)).z;
      }
      scatterings++;
    }
#if CATCHER
    if isCatcher {
      let whole = lighting.sunRadiance * saturate(lighting.toSun.y) + irradiance(surface.normal) + gathered.nearby;
      sample.scattered.a = arrival.coverage * dot(gathered.stopped, vec3f(1)) / max(dot(whole, vec3f(1)), 1e-6);
      break;
    }
#endif
    add(&sample, vec4f(limited(throughput * gathered.arrived, limitAfter(scatterings)), 1), scatterings);

    let u = random(bounce, FOR_SCATTERING);
    step = scatter(contact, chances, u);
#if GLASS
    if isGlass {
      step = crossGlass(contact, u, fate.x);
    }
#endif
    isSharp &= step.isSharp;
    isStraight &= step.isThrough;
    throughput *= step.weight;
    let survival = select(f32(largest(throughput) > 0), min(sqrt(largest(throughput)), 1), bounce >= FIRST_ROULETTE && !isSharp);
    if !(fate.y < survival) {
      break;
    }
    throughput /= survival;
  }
#if ADDITIVE
  sample.plain.a = max(sample.plain.a, saturate(largest(sample.plain.rgb)));
#endif
#if HAZE
  let glow = beamLight(first.start, first.direction, vec4f(min(firstDistance, HAZE_DEPTH)), HAZE_STEPS, random(1, FOR_PIXEL).x);
  // An opaque background is about to be put in the picture, whole.
  sample.plain = select(withGlow(sample.plain, glow), sample.plain + vec4f(glow, 0), view.clear.a == 1);
#endif
  return sample;
}

// It rises with the samples, so that specks fade and yet many samples converge on the true light.
fn limitAfter(scatterings: u32) -> f32 {
  return select(ENDLESS, job.brightest * sqrt(max(f32(job.sample) / 8, 1)), scatterings > 1);
}

fn limited(color: vec3f, limit: f32) -> vec3f {
  return color * min(limit / max(largest(color), 1e-20), 1);
}

// Adds light. What its alpha lacks of 1 is taken from the sample's coverage.
fn add(sample: ptr<function, Sample>, light: vec4f, scatterings: u32) {
  (*sample).plain += vec4f(light.rgb * f32(scatterings == 0), light.a - 1);
  (*sample).scattered += vec4f(light.rgb * f32(scatterings > 0), 0);
}

fn albedoOf(surface: Surface) -> vec3f {
#if LAYERS
  return surface.diffuse + surface.mirrored + surface.sheen * sheenAlbedo(surface) + coatAlbedo(surface);
#else
  return surface.diffuse + surface.mirrored;
#endif
}

const TILE_SIDE = 8u;

@compute @workgroup_size(4, 2, 8)
fn takeSamples(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
  let size = vec2u(view.size);
  let columns = (size.x + TILE_SIDE - 1) / TILE_SIDE;
  let tile = job.firstTile + group.x;
  // Threads that run together take a block of pixels, whose rays go much the same way.
  let pixel = vec2u(tile % columns, tile / columns) * TILE_SIDE + local.xy + vec2u(local.z % 2 * 4, local.z / 2 * 2);
  if any(pixel >= size) {
    return;
  }
  pixelSeed = hash(job.seed + hash(pixel.y * size.x + pixel.x));
  expose(pixel, tracePath(vec2f(pixel)));
}
