// Finds what a ray meets.

@group(2) @binding(0) var<storage> nodes: array<Node>;
@group(2) @binding(1) var<storage> triangles: array<Triangle>;

struct Ray {
  start: vec3f,
  direction: vec3f,
  reach: f32,
}

struct Hit {
  distance: f32,
  // Or one of the two below.
  triangle: u32,
  // The weights of its second and third corners.
  weights: vec2f,
}

const MISS = 0xffffffffu;
const THE_FLOOR = 0xfffffffeu;
const ENDLESS = 1e29;

// Which triangles a ray can meet.
struct Sight {
  // The flags that one must have, those that hide it, and those with which any will do in place of the nearest.
  needed: u32,
  culled: u32,
  enough: u32,
  outlines: bool,
  floor: bool,
}

const STACK_SIZE = 64u;
var<private> stack: array<u32, STACK_SIZE>;

// Hits are ordered by distance, and at one distance from the last triangle to the first. So a ray can go on from one
// layer to the next that lies in the same plane, and no tie is left to the shape of the tree.
fn precedes(a: Hit, b: Hit) -> bool {
  return a.distance < b.distance || (a.distance == b.distance && a.triangle > b.triangle);
}

// Möller and Trumbore's test, a hair generous so that no ray slips between neighbours.
fn meet(ray: Ray, index: u32, sight: Sight) -> Hit {
  let triangle = triangles[index];
  let across = cross(ray.direction, triangle.ac);
  let determinant = dot(triangle.ab, across);
  let offset = ray.start - triangle.a;
  let along = cross(offset, triangle.ab);
  let found = vec3f(dot(offset, across), dot(ray.direction, along), dot(triangle.ac, along)) / determinant;
  let unseen = (select(BACK_UNSEEN, FRONT_UNSEEN, determinant > 0) | TOON_FIGURE) & sight.culled;
  let counts = (triangle.flags & (sight.needed | unseen)) == sight.needed && determinant != 0;
  let isInside = min(found.x, found.y) >= -1e-6 && found.x + found.y <= 1 + 1e-6;
  return Hit(select(2 * ENDLESS, found.z, counts && isInside), index, found.xy);
}

// A distance's bits sort as it does, and the lowest two carry a child's slot through the sort.
fn sorted(distances: vec4f, isMet: vec4<bool>) -> vec4u {
  let keys = select(vec4u(MISS), (bitcast<vec4u>(distances) & vec4u(0x7ffffffcu)) | vec4u(0, 1, 2, 3), isMet);
  let low = min(keys.xz, keys.yw);
  let high = max(keys.xz, keys.yw);
  let middle = vec2u(max(low.x, low.y), min(high.x, high.y));
  return vec4u(min(low.x, low.y), min(middle.x, middle.y), max(middle.x, middle.y), max(high.x, high.y));
}

fn childAt(children: vec4u, key: u32) -> u32 {
  let pair = select(children.xy, children.zw, (key & 2) != 0);
  return select(pair.x, pair.y, (key & 1) != 0);
}

// The first hit past `after`.
fn intersect(ray: Ray, after: Hit, sight: Sight) -> Hit {
  var nearest = Hit(ray.reach, MISS, vec2f(0));
#if FLOOR
  // A hair below 0, to give way to a stage's own floor.
  let ground = Hit((ray.start.y + 2e-5 * lighting.floorRadius) / max(-ray.direction.y, 1e-20), THE_FLOOR, vec2f(0));
  if sight.floor && ray.direction.y < 0 && precedes(after, ground) && precedes(ground, nearest) {
    nearest = ground;
  }
#endif
  let isBackwards = ray.direction < vec3f(0);
  let inverse = select(vec3f(1), vec3f(-1), isBackwards) / max(abs(ray.direction), vec3f(1e-8));
  stack[0] = 0;
  var size = u32(sight.outlines);
  var item = job.root;
  while item != MISS {
    var next = MISS;
    if item < LEAF {
      let node = nodes[item];
      let x = mat2x4f((node.low[0] - ray.start.x) * inverse.x, (node.high[0] - ray.start.x) * inverse.x);
      let y = mat2x4f((node.low[1] - ray.start.y) * inverse.y, (node.high[1] - ray.start.y) * inverse.y);
      let z = mat2x4f((node.low[2] - ray.start.z) * inverse.z, (node.high[2] - ray.start.z) * inverse.z);
      let enter = max(max(select(x[0], x[1], isBackwards.x), select(y[0], y[1], isBackwards.y)), max(select(z[0], z[1], isBackwards.z), vec4f(after.distance)));
      let leave = min(min(select(x[1], x[0], isBackwards.x), select(y[1], y[0], isBackwards.y)), min(select(z[1], z[0], isBackwards.z), vec4f(nearest.distance)));
      let keys = sorted(enter, enter <= leave * 1.000002);
      // The farthest is pushed first. One that was missed is written, and then written over.
      size = min(size, STACK_SIZE - 3);
      stack[size] = childAt(node.children, keys.w);
      size += u32(keys.w != MISS);
      stack[size] = childAt(node.children, keys.z);
      size += u32(keys.z != MISS);
      stack[size] = childAt(node.children, keys.y);
      size += u32(keys.y != MISS);
      next = select(childAt(node.children, keys.x), MISS, keys.x == MISS);
    } else {
      let hit = meet(ray, item - LEAF, sight);
      if precedes(after, hit) && precedes(hit, nearest) {
        nearest = hit;
        size = select(size, 0, (triangles[hit.triangle].flags & sight.enough) != 0);
      }
    }
    if next == MISS && size > 0 {
      size--;
      next = stack[size];
    }
    item = next;
  }
  return nearest;
}
