// Moves the triangles to this frame's vertices, and fits the nodes' boxes around them, from the leaves up.

@group(2) @binding(0) var<storage, read_write> nodes: array<Node>;
@group(2) @binding(1) var<storage, read_write> triangles: array<Triangle>;
// Where the dispatch's items start, and how many there are.
@group(3) @binding(0) var<uniform> items: vec2u;

const FAR = 1e30;

// An outline is the surface pushed out along its normals, by as many pixels as the vertex shader pushes it.
fn placeOf(vertex: u32, material: u32) -> vec3f {
  let deformed = vertices[vertex];
  let edge = materials[material].edge;
  let scale = bitcast<f32>(tables[materials[material].paint + vertex * 3 + 2]);
  let width = scale * (edge.x * view.edgeUnit * max((view.toClip * vec4f(deformed.position, 1)).w, 0) + edge.y);
  return deformed.position + unpackDirection(select(deformed.normal, deformed.tangent, edge.z > 0)) * width;
}

@compute @workgroup_size(64)
fn placeTriangles(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= items.y {
    return;
  }
  let corners = cornersOf(id.x);
  let material = tables[id.x * 4 + 3];
  let a = placeOf(corners.x, material);
  var triangle = Triangle(a, u32(materials[material].flags), vec3f(0), material, vec3f(0));
  if materials[material].color.a > 0 {
    triangle.ab = placeOf(corners.y, material) - a;
    triangle.ac = placeOf(corners.z, material) - a;
  }
  triangles[id.x] = triangle;
}

fn least(v: vec4f) -> f32 {
  return min(min(v.x, v.y), min(v.z, v.w));
}

// Its least corner, and its greatest.
fn boxOf(child: u32) -> mat2x3f {
  if child < LEAF {
    let low = nodes[child].low;
    let high = nodes[child].high;
    return mat2x3f(vec3f(least(low[0]), least(low[1]), least(low[2])), -vec3f(least(-high[0]), least(-high[1]), least(-high[2])));
  }
  if child != NO_CHILD {
    let t = triangles[child - LEAF];
    let low = t.a + min(min(t.ab, t.ac), vec3f(0));
    let high = t.a + max(max(t.ab, t.ac), vec3f(0));
    // The margin covers the rounding of a ray's tests, so that no hit depends on the tree's shape.
    let margin = 2e-6 * (abs(low) + abs(high) + length(high - low));
    if any(high > low) && all(margin < vec3f(FAR)) {
      return mat2x3f(low - margin, high + margin);
    }
  }
  return mat2x3f(vec3f(FAR), vec3f(-FAR));
}

fn fit(node: u32) {
  let children = nodes[node].children;
  let a = boxOf(children.x);
  let b = boxOf(children.y);
  let c = boxOf(children.z);
  let d = boxOf(children.w);
  nodes[node].low = transpose(mat4x3f(a[0], b[0], c[0], d[0]));
  nodes[node].high = transpose(mat4x3f(a[1], b[1], c[1], d[1]));
}

// The nodes of one height, in all the instances.
@compute @workgroup_size(64)
fn fitLevel(@builtin(global_invocation_id) id: vec3u) {
  if id.x < items.y {
    fit(tables[items.x + id.x]);
  }
}

// The few nodes above the instances, whose children come after them.
@compute @workgroup_size(1)
fn fitTop() {
  for (var node = items.y; node > 0; node--) {
    fit(node - 1);
  }
}
