// Fills the masks that lamps.wgsl describes. A lamp is in a band unless its sphere lies wholly past one of two planes.

@group(0) @binding(5) var<storage, read_write> clusters: array<vec2u>;

// The planes, facing each other, between which clip-space x or y over w runs from `low` to `high`.
fn planesAcross(axis: u32, low: f32, high: f32) -> mat2x4f {
  let rows = transpose(view.toClip);
  let first = rows[axis] - low * rows[3];
  let second = high * rows[3] - rows[axis];
  return mat2x4f(first / length(first.xyz), second / length(second.xyz));
}

fn planesOf(band: u32) -> mat2x4f {
  let step = 2 * tileSide() / view.size;
  let number = f32(band % TILES);
  if band < TILES {
    return planesAcross(0, number * step.x - 1, (number + 1) * step.x - 1);
  }
  if band < 2 * TILES {
    return planesAcross(1, 1 - (number + 1) * step.y, 1 - number * step.y);
  }
  // With a little to spare, since a pixel finds its slice by other arithmetic.
  let ends = view.range.x + exp2(vec2f(number - 0.01, number + 1.01) / slicesPerOctave()) - 1;
  let near = select(ends.x, 0, number == 0);
  let far = select(ends.y, 1e30, band == BANDS - 1);
  let away = -transpose(view.toView)[2];
  return mat2x4f(away - vec4f(0, 0, 0, near), vec4f(0, 0, 0, far) - away);
}

// One entry of one band's mask.
@compute @workgroup_size(64)
fn fillBands(@builtin(global_invocation_id) id: vec3u) {
  let planes = planesOf(id.x);
  var bits = 0u;
  for (var index = id.y * 32; index < min(id.y * 32 + 32, lighting.lampCount); index++) {
    let bounds = lamps[index].bounds;
    bits |= u32(all(vec4f(bounds.xyz, 1) * planes > vec2f(-bounds.w))) << (index % 32);
  }
  clusters[id.x * maskLength() + id.y] = vec2u(bits, id.y);
}

@compute @workgroup_size(8, 8)
fn fillTiles(@builtin(global_invocation_id) id: vec3u) {
  let start = tileStart(id.xy);
  let entries = select(0, maskLength(), all(vec2f(id.xy) * tileSide() < view.size));
  var count = 0u;
  for (var entry = 0u; entry < entries; entry++) {
    let bits = clusters[id.x * entries + entry].x & clusters[(TILES + id.y) * entries + entry].x;
    if bits != 0 {
      count++;
      clusters[start + count] = vec2u(bits, entry);
    }
  }
  clusters[start] = vec2u(count, 0);
}
