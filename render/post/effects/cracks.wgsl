// A pane with bullet holes. Cracks run out from each hole, chords join them into a web, and every shard between
// them sits at its own tilt. Lengths are shares of the picture's height.

const SPOKES = 19;
const RINGS = 7;
const LINE = 0.8 / 720.0;

// What the pane does at a point.
struct Pane {
  tilt: vec2f,
  glint: f32,
  shade: f32,
}

struct Hole {
  seed: i32,
  radius: f32,
}

fn chance(hole: Hole, spoke: i32, what: i32) -> vec3f {
  return random(vec3i(hole.seed, (spoke + 2 * SPOKES) % SPOKES, what));
}

// The angle of a spoke at a distance from the hole. It runs in straight lengths, with a kink between each two.
fn spokeAngle(hole: Hole, spoke: i32, radius: f32) -> f32 {
  let own = chance(hole, spoke, 0);
  let along = 2.2 * log2(1.0 + radius / hole.radius) + own.y;
  let kinks = vec2f(chance(hole, spoke, 100 + i32(along)).x, chance(hole, spoke, 101 + i32(along)).x);
  let wander = (mix(kinks.x, kinks.y, fract(along)) - 0.5) * mix(0.3, 0.1, saturate(along / 8.0));
  return (f32(spoke) + 0.7 * (own.x - 0.5) + wander) * TAU / SPOKES;
}

fn spokeLength(hole: Hole, spoke: i32) -> f32 {
  let share = chance(hole, spoke, 0).z;
  return hole.radius * (7.0 + 34.0 * share * share * share);
}

// How much of a pixel a line covers, `apart` from its middle. A line thinner than a pixel is fainter instead.
fn lineCover(apart: f32, width: f32) -> f32 {
  let pixel = 1.0 / frame.size.y;
  return saturate((min(apart + pixel * 0.6, width / 2.0) - max(apart - pixel * 0.6, -width / 2.0)) / (pixel * 1.2));
}

// A crack has a bright face and a dark one, so it shows on any picture.
fn addCrack(pane: ptr<function, Pane>, apart: f32, weight: f32) {
  let width = LINE * weight;
  (*pane).glint = max((*pane).glint, 0.9 * lineCover(apart - width * 0.7, width * 1.3));
  (*pane).shade = max((*pane).shade, 0.75 * lineCover(apart + width * 0.7, width * 1.2));
}

fn addSpoke(pane: ptr<function, Pane>, hole: Hole, spoke: i32, radius: f32, angle: f32) {
  let end = spokeLength(hole, spoke);
  let apart = (angle - spokeAngle(hole, spoke, radius)) * radius;
  let flicker = 0.6 + 0.9 * noise(vec2f(radius * 45.0, f32((spoke + SPOKES) % SPOKES * 7)));
  let open = sqrt(saturate(1.0 - radius / end));
  addCrack(pane, apart, 1.5 * open * flicker);

  // The crack's two lips are bent apart, so that what lies behind is broken across it.
  let lip = sign(apart) * open * smoothstep(0.0, 1.0, 1.0 - abs(apart) / (0.1 * radius));
  (*pane).tilt += (chance(hole, spoke, 3).xy - 0.5) * 0.14 * lip;
  (*pane).shade = max((*pane).shade, 0.1 * saturate(lip) * chance(hole, spoke, 3).z);

  let fork = chance(hole, spoke, 1);
  let start = end * mix(0.2, 0.55, fork.x);
  let past = (radius - start) / (start * mix(0.3, 0.9, fork.y));
  if (past > 0.0) { addCrack(pane, apart - (radius - start) * select(-0.3, 0.3, fork.z > 0.5), saturate(1.0 - past)); }
}

// Where a ring of the web meets a spoke.
fn knot(hole: Hole, spoke: i32, ring: i32, slip: f32) -> vec2f {
  let radius = hole.radius * 2.1 * exp2(0.42 * (f32(ring) + 0.7 * chance(hole, spoke, 10 + ring).x + slip));
  return unitAt(spokeAngle(hole, spoke, radius)) * radius;
}

// Draws the chords between a spoke and the next, and returns the number of the shard that holds `point`.
fn addChords(pane: ptr<function, Pane>, hole: Hole, spoke: i32, point: vec2f) -> i32 {
  var shard = 0;
  let end = min(spokeLength(hole, spoke), spokeLength(hole, spoke + 1));
  for (var ring = 0; ring < RINGS; ring++) {
    let own = chance(hole, spoke, 20 + ring);
    let start = knot(hole, spoke, ring, 0.6 * (own.y - 0.5));
    if (own.x > 0.95 - 0.1 * f32(ring) || length(start) > end * 0.9) { continue; }
    let along = normalize(knot(hole, spoke + 1, ring, 0.0) - start);
    let outside = dot(point - start, vec2f(along.y, -along.x));
    addCrack(pane, outside, 0.5 + 0.7 * own.z);
    shard += i32(outside > 0.0);
  }
  return shard;
}

// Glass ground to white splinters around the hole, in cells that point at it.
fn addCrushed(pane: ptr<function, Pane>, hole: Hole, radius: f32, angle: f32) {
  let ray = i32(floor(angle / TAU * 64.0 + 1.5 * noise(unitAt(angle) * 9.0 + radius * 60.0))) % 64;
  let own = random(vec3i(hole.seed, ray, 30));
  let extent = hole.radius * (1.7 + 1.3 * own.x * own.x);
  let crushed = 1.0 - smoothstep(0.75, 1.0, radius / extent);
  let splinter = random(vec3i(hole.seed, ray, 40 + i32(radius / hole.radius * 3.0 + own.y * 5.0)));
  (*pane).tilt += (splinter.xy - 0.5) * 0.5 * crushed;
  (*pane).glint = max((*pane).glint, crushed * mix(0.55, 0.95, splinter.z));
  (*pane).shade = max((*pane).shade, crushed * 0.55 * splinter.x * splinter.x);
}

// The hole's jagged edge, straight from spoke to spoke.
fn rimRadius(hole: Hole, angle: f32) -> f32 {
  let along = angle / TAU * SPOKES;
  let corners = vec2f(chance(hole, i32(along), 2).x, chance(hole, i32(along) + 1, 2).x);
  return hole.radius * (0.72 + 0.45 * mix(corners.x, corners.y, fract(along)));
}

// Adds the damage around one hole, and returns how much of the pixel the hole itself leaves as glass.
fn addHole(pane: ptr<function, Pane>, hole: Hole, point: vec2f) -> f32 {
  let radius = length(point);
  let angle = atan2(-point.y, 1e-9 - point.x) + TAU / 2.0;
  let nearest = i32(round(angle / TAU * SPOKES));
  let spoke = nearest - i32(angle < spokeAngle(hole, nearest, radius));
  addSpoke(pane, hole, spoke, radius, angle);
  addSpoke(pane, hole, spoke + 1, radius, angle);

  // A shard's tilt dies away where the cracks beside it end, since the pane is whole there.
  let shard = chance(hole, spoke, 50 + addChords(pane, hole, spoke, point));
  let loose = 1.0 - smoothstep(0.25, 1.0, radius / min(spokeLength(hole, spoke), spokeLength(hole, spoke + 1)));
  (*pane).tilt += (shard.xy - 0.5) * 0.32 * loose;
  (*pane).glint = max((*pane).glint, 0.3 * loose * saturate(shard.z * 2.0 - 1.0));
  (*pane).shade = max((*pane).shade, 0.2 * loose * saturate(1.2 - shard.z * 2.0));

  addCrushed(pane, hole, radius, angle);
  let outside = radius - rimRadius(hole, angle);
  (*pane).shade = max((*pane).shade, 1.0 - smoothstep(0.0, 0.3 * hole.radius, outside));
  return saturate(outside * frame.size.y + 0.5);
}

fn crackedPane(point: vec2f) -> Pane {
  var pane = Pane(vec2f(0.0), 0.0, 0.0);
  var glass = 1.0;
  for (var index = 0; index < params.count; index++) {
    let seed = params.seed * 16 + index;
    let hole = Hole(seed, mix(0.02, 0.03, random(vec3i(seed, 0, -1)).x));
    glass = min(glass, addHole(&pane, hole, point - impactOf(index)));
  }
  return Pane(pane.tilt * glass, pane.glint * glass, mix(0.9, pane.shade, glass));
}
