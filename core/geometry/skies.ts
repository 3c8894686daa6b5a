import { emptyBox, includePoint } from "../bounds.ts";
import type { Material } from "../material.ts";
import { vec3 } from "../math.ts";
import type { Model } from "../model.ts";
import { drawsTriangles, runOf } from "./runs.ts";

/** A sky keeps at least this many metres, and this share of the model's size, from the model's middle. */
const CLEARANCE = { metres: 5, share: 0.2 };
/** The cosine between a face's normal and the way to the middle. A box's corners have 0.58. */
const LEAST_FACING = 0.5;

/**
 * The model, with no shadow from its sky: a material that needs no light, and faces the middle from far away. A dome or
 * a box around the scene would otherwise keep the sun out of it.
 */
export function withOpenSky(model: Model): Model {
  if (!model.materials.some(isSelfLit)) return model;
  const box = emptyBox();
  for (let at = 0; at < model.mesh.positions.length; at += 3) includePoint(box, model.mesh.positions, at);
  const materials = model.materials.map((material) =>
    isSelfLit(material) && surrounds(model, material, box)
      ? { ...material, castsShadow: false, groundShadow: false }
      : material
  );
  return { ...model, materials };
}

/** Toon materials say for themselves whether they cast a shadow. */
function isSelfLit(material: Material): boolean {
  const { shading, emission } = material;
  return drawsTriangles(material) && (shading === "unlit" || shading === "lit" && emission.some((value) => value > 0));
}

function surrounds({ mesh, metresPerUnit }: Model, material: Material, box: Float32Array): boolean {
  const least = box.subarray(0, 3), most = box.subarray(3), middle = vec3.midpoint(least, most);
  const clearance = Math.max(
    CLEARANCE.metres / metresPerUnit,
    CLEARANCE.share * Math.max(...vec3.subtract(most, least)),
  );
  const run = runOf(mesh, material), [a, b, c, normal, inwards] = Array.from({ length: 5 }, () => vec3.create());
  let area = 0, facingArea = 0;
  for (let at = 0; at + 2 < run.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      a[axis] = mesh.positions[run[at] * 3 + axis];
      b[axis] = mesh.positions[run[at + 1] * 3 + axis] - a[axis];
      c[axis] = mesh.positions[run[at + 2] * 3 + axis] - a[axis];
    }
    const size = vec3.length(vec3.cross(b, c, normal)), distance = vec3.length(vec3.subtract(middle, a, inwards));
    const facing = vec3.dot(normal, inwards) / (size * distance);
    area += size;
    if (distance >= clearance && (material.doubleSided ? Math.abs(facing) : facing) >= LEAST_FACING) facingArea += size;
  }
  return facingArea > 0.7 * area;
}
