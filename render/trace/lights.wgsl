// Aims rays at the lights: the sun, one lamp, one point of an emissive surface and one direction of the sky. The last
// two can also be met by a bounce, so the power heuristic weighs the two ways of finding them.

// See light_tables.ts. The sky's tables come first.
@group(2) @binding(5) var<storage> choices: array<u32>;

// A light as a point would have it, if nothing were in the way.
struct Connection {
  direction: vec3f,
  reach: f32,
  color: vec3f,
}

fn powerHeuristic(own: f32, other: f32) -> f32 {
  let ratio = min(other / max(own, 1e-20), 1e10);
  return 1 / (1 + ratio * ratio);
}

struct Choice {
  item: u32,
  chance: f32,
  // What is left of the number that chose it, from 0 to 1.
  rest: f32,
}

fn chanceAt(table: u32, item: u32) -> f32 {
  return bitcast<f32>(choices[table + item * 2 + 1]);
}

// A binary search, which keeps neighbouring numbers together and so keeps them evenly spread.
fn choose(table: u32, count: u32, u: f32) -> Choice {
  var low = 0u;
  for (var high = max(count, 1) - 1; low < high;) {
    let middle = (low + high) / 2;
    let isPast = u >= bitcast<f32>(choices[table + middle * 2]);
    low = select(low, middle + 1, isPast);
    high = select(middle, high, isPast);
  }
  let chance = max(chanceAt(table, low), 1e-30);
  return Choice(low, chance, saturate(1 - (bitcast<f32>(choices[table + low * 2]) - u) / chance));
}

// The sun's angular radius, as wide as the floor's penumbra is drawn.
const SUN_SPREAD = 0.016;

fn toSun(surface: Surface, u: vec2f) -> Connection {
  let direction = normalize(basisAround(lighting.toSun) * vec3f(onDisc(u) * SUN_SPREAD, 1));
  return Connection(direction, ENDLESS, reflected(surface, direction) * lighting.sunRadiance);
}

const LAMP_BANDS = 64u;

// One of the lamps that reach a point, chosen by how much each would add. So its light stands for the sum of theirs.
fn toLamp(surface: Surface, u: f32) -> Connection {
  let entries = (lighting.lampCount + 31) / 32;
  let bands = vec3u(clamp((surface.position - job.lampCorner) * job.lampScale, vec3f(0), vec3f(f32(LAMP_BANDS - 1))));
  let masks = job.lampMasks + (bands + vec3u(0, 1, 2) * LAMP_BANDS) * entries;
  var chosen = Connection(surface.normal, 0, vec3f(0));
  var total = 0.0;
  var left = u;
  for (var entry = 0u; entry < entries; entry++) {
    for (var bits = choices[masks.x + entry] & choices[masks.y + entry] & choices[masks.z + entry]; bits != 0; bits &= bits - 1) {
      let index = entry * 32 + firstTrailingBit(bits);
      let light = incident(index, surface.position);
      let color = reflected(surface, light.toLight) * light.color;
      let weight = dot(color, vec3f(1));
      total += weight;
      let chance = weight / max(total, 1e-30);
      if left < chance {
        let place = lamps[index].place;
        chosen = Connection(light.toLight, select(distance(place.xyz, surface.position), ENDLESS, place.w == 0), color / weight);
      }
      left = min(select((left - chance) / (1 - chance), left / chance, left < chance), 0.999999);
    }
  }
  chosen.color *= total;
  return chosen;
}

// How densely `toEmitter` chooses a point, for each steradian. It is that of the rest pose, which is near enough for a
// weight. A surface shines from both of its sides.
fn emitterDensity(material: u32, distance: f32, cosine: f32) -> f32 {
  return materials[material].density * distance * distance / max(abs(cosine), 1e-9);
}

// `rival` is the chances of the lobes, or zeros if no bounce could find the same light.
fn toEmitter(surface: Surface, rival: vec3f, u: vec2f) -> Connection {
  let choice = choose(job.emitterChances, job.emitterCount, u.x);
  let index = choices[job.emitterTriangles + choice.item];
  let triangle = triangles[index];
  let root = sqrt(choice.rest);
  let weights = vec3f(1 - root, root * u.y, root * (1 - u.y));
  let offset = triangle.a + triangle.ab * weights.y + triangle.ac * weights.z - surface.position;
  let reach = max(length(offset), 1e-9);
  let direction = offset / reach;
  let area = cross(triangle.ab, triangle.ac) / 2;
  let seenArea = abs(dot(area, direction));
  let weight = powerHeuristic(emitterDensity(triangle.material, reach, seenArea / max(length(area), 1e-30)), scatterDensity(surface, rival, direction));
  let emission = emissionAt(triangle.material, uvAt(cornersOf(index), weights)) * coverageAt(index, weights);
  let share = select(0, seenArea / (choice.chance * reach * reach * PI), job.emitterCount > 0);
  return Connection(direction, reach, reflected(surface, direction) * emission * share * weight);
}

#if SKY_TABLE
fn texelDensity(chance: f32, direction: vec3f) -> f32 {
  return chance * f32(job.skySize.x * job.skySize.y) / (2 * PI * PI * max(length(direction.xz), 1e-4));
}

fn rowTable(row: u32) -> u32 {
  return 2 * (job.skySize.y + row * job.skySize.x);
}

// How densely `toSky` chooses a direction, for each steradian.
fn skyDensity(direction: vec3f) -> f32 {
  let uv = skyUv(direction);
  let texel = min(vec2u(vec2f(fract(uv.x), uv.y) * vec2f(job.skySize)), job.skySize - 1);
  return texelDensity(chanceAt(0, texel.y) * chanceAt(rowTable(texel.y), texel.x), direction);
}

fn toSky(surface: Surface, rival: vec3f, u: vec2f) -> Connection {
  let row = choose(0, job.skySize.y, u.x);
  let column = choose(rowTable(row.item), job.skySize.x, u.y);
  let uv = (vec2f(vec2u(column.item, row.item)) + vec2f(column.rest, row.rest)) / vec2f(job.skySize);
  let around = (uv.x - 0.5) * 2 * PI - lighting.skyTurn;
  let direction = vec3f(sin(around) * sin(uv.y * PI), cos(uv.y * PI), -cos(around) * sin(uv.y * PI));
  let density = texelDensity(row.chance * column.chance, direction);
  let weight = powerHeuristic(density, scatterDensity(surface, rival, direction));
  return Connection(direction, ENDLESS, reflected(surface, direction) * surroundings(direction, 0) * weight / (PI * density));
}
#else
// Any other environment is so even that bounces find it well enough.
fn skyDensity(direction: vec3f) -> f32 {
  return 0;
}

// Only a shadow catcher, which has no bounce, aims at it.
fn toSky(surface: Surface, rival: vec3f, u: vec2f) -> Connection {
  let direction = cosineDirection(surface.normal, u);
  return Connection(direction, ENDLESS, select(vec3f(0), surroundings(direction, 0), all(rival == vec3f(0))));
}
#endif

// The light that a surface reflects straight from the lights, and that which is stopped on the way.
struct Gathered {
  arrived: vec3f,
  stopped: vec3f,
  // What the lamps and the emitters would have given.
  nearby: vec3f,
}

const SUN = 0;
const LAMP = 1;
const EMITTER = 2;
const THE_SKY = 3;

// Triangles with a flag in `ignored` cast no shadow.
fn gather(contact: Contact, rival: vec3f, bounce: u32, lampChoice: f32, ignored: u32) -> Gathered {
  var connections: array<Connection, 4>;
  connections[SUN] = toSun(contact.surface, random(bounce, FOR_SUN));
#if LAMPS
  connections[LAMP] = toLamp(contact.surface, lampChoice);
#endif
  // What glass mirrors is found by its bounce alone.
  if contact.kind < GLASS_KIND {
#if EMISSION
    connections[EMITTER] = toEmitter(contact.surface, rival, random(bounce, FOR_EMITTER));
#endif
#if SKY_TABLE || CATCHER
    connections[THE_SKY] = toSky(contact.surface, rival, random(bounce, FOR_SKY));
#endif
  }
  var gathered = Gathered(vec3f(0), vec3f(0), connections[LAMP].color + connections[EMITTER].color);
  var waiting = 0u;
  for (var light = SUN; light <= THE_SKY; light++) {
    let color = connections[light].color;
    let isShadowed = light >= EMITTER || (contact.receivesShadow && (light == LAMP || SUN_SHADOWS));
    gathered.arrived += color;
    waiting |= u32(isShadowed && any(color > vec3f(0))) << u32(light);
  }
  for (; waiting != 0; waiting &= waiting - 1) {
    let light = i32(firstTrailingBit(waiting));
    let connection = connections[light];
    // The ray starts off the surface, so it is aimed again at the same point, and stops just short of it.
    var ray = Ray(contact.departure, connection.direction, ENDLESS);
    if connection.reach < ENDLESS {
      let end = contact.surface.position + connection.direction * connection.reach;
      ray = Ray(ray.start, normalize(end - ray.start), distance(end, ray.start) * 0.999 - 4 * clearanceAt(end));
    }
    gathered.stopped += connection.color * (1 - transmittance(ray, light < EMITTER, ignored));
  }
  gathered.arrived = max(gathered.arrived - gathered.stopped, vec3f(0));
  return gathered;
}

#if SHADOWS_ON
const SUN_SHADOWS = true;
#else
const SUN_SHADOWS = false;
#endif
