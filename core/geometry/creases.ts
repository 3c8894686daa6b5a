import { faceNormals } from "./normals.ts";
import { pickRows } from "./rows.ts";
import { weld, weldPositions } from "./weld.ts";

/**
 * Numbers the corners of `triangles` from 0, so that those that meet at a point share a number unless an edge sharper
 * than `angle` parts them. It takes linear time however many faces meet.
 */
export function groupByCreases(
  positions: Float32Array,
  triangles: Uint32Array,
  angle: number,
): { ids: Uint32Array; count: number } {
  const welded = weldPositions(positions);
  const places = pickRows(welded.ids, 1, triangles);
  const normals = faceNormals(positions, triangles);

  // Most points are nowhere near a crease. Their corners all follow the first, and their edges need not be found.
  const firstCorners = new Int32Array(welded.firsts.length).fill(-1);
  const isSharp = new Uint8Array(welded.firsts.length);
  const leastNearby = Math.cos(angle / 2);
  for (let corner = 0; corner < places.length; corner++) {
    const place = places[corner];
    if (firstCorners[place] < 0) firstCorners[place] = corner;
    else if (cosineBetween(normals, corner, firstCorners[place]) < leastNearby) isSharp[place] = 1;
  }
  const leaders = new Uint32Array(places.length);
  const starts: number[] = [];
  for (let corner = 0; corner < places.length; corner++) {
    leaders[corner] = isSharp[places[corner]] ? corner : firstCorners[places[corner]];
    if (isSharp[places[corner]] || isSharp[places[following(corner)]]) starts.push(corner);
  }

  const least = Math.cos(angle);
  forEachSharedEdge(places, starts, (corner, other) => {
    if (cosineBetween(normals, corner, other) < least) return;
    join(leaders, corner, following(other));
    join(leaders, following(corner), other);
  });

  // A leader comes before its followers, so each can take its number from one that has been numbered.
  let count = 0;
  for (let corner = 0; corner < leaders.length; corner++) {
    leaders[corner] = leaders[corner] === corner ? count++ : leaders[leaders[corner]];
  }
  return { ids: leaders, count };
}

/** Of the edges that start at `starts`, visits each pair that joins the same two places in opposite directions. */
function forEachSharedEdge(
  places: Uint32Array,
  starts: number[],
  visit: (corner: number, other: number) => void,
): void {
  const ends = new Uint32Array(starts.length * 2);
  starts.forEach((corner, edge) => {
    ends[edge * 2] = Math.min(places[corner], places[following(corner)]);
    ends[edge * 2 + 1] = Math.max(places[corner], places[following(corner)]);
  });
  const { ids, firsts } = weld({ values: ends, width: 2 });
  starts.forEach((corner, edge) => {
    const other = starts[firsts[ids[edge]]];
    if (places[corner] !== places[other]) visit(corner, other);
  });
}

/** Between the normals of the faces that two corners belong to. */
function cosineBetween(normals: Float32Array, corner: number, other: number): number {
  const a = corner - corner % 3, b = other - other % 3;
  return normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
}

function following(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** Merges two sets of a union-find forest, under the lower of their leaders. */
function join(leaders: Uint32Array, a: number, b: number): void {
  while (leaders[a] !== a) a = leaders[a] = leaders[leaders[a]];
  while (leaders[b] !== b) b = leaders[b] = leaders[leaders[b]];
  leaders[Math.max(a, b)] = Math.min(a, b);
}
