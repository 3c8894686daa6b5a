// A small ray tracer, whose colour and surface pictures owe nothing to the renderer.
import { mat4, radians, vec3 } from "../../../../core/math.ts";
import { Picture } from "./picture.js";

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const along = (origin, ray, t) => [origin[0] + ray[0] * t, origin[1] + ray[1] * t, origin[2] + ray[2] * t];

/** An axis-aligned box. `color` is RGB, or a function from a point to RGB. */
export function box(min, max, color, reflectivity = 0) {
  function hit(origin, ray) {
    let [enter, leave, axis] = [0, Infinity, -1];
    for (let index = 0; index < 3; index++) {
      const [a, b] = [(min[index] - origin[index]) / ray[index], (max[index] - origin[index]) / ray[index]];
      if (Math.min(a, b) > enter) [enter, axis] = [Math.min(a, b), index];
      leave = Math.min(leave, Math.max(a, b));
    }
    if (axis >= 0 && enter < leave) return { t: enter, normal: [0, 0, 0].with(axis, -Math.sign(ray[axis])) };
  }
  return { hit, color, reflectivity };
}

export const ground = (color, reflectivity) => box([-20, -1, -20], [20, 0, 20], color, reflectivity);

export function ball(centre, radius, color) {
  function hit(origin, ray) {
    const offset = along(origin, centre, -1);
    const [a, b] = [dot(ray, ray), dot(offset, ray)];
    const t = (-b - Math.sqrt(b * b - a * (dot(offset, offset) - radius * radius))) / a;
    if (t > 0) return { t, normal: along(offset, ray, t).map((part) => part / radius) };
  }
  return { hit, color, reflectivity: 0 };
}

/** Black and white squares on a plane that faces Z. */
export const checks = (side) => ([x, y]) => Array(3).fill((Math.floor(x / side) + Math.floor(y / side)) & 1);

function octahedral([x, y, z]) {
  const sum = Math.abs(x) + Math.abs(y) + Math.abs(z);
  if (z >= 0) return [x / sum, y / sum];
  return [(1 - Math.abs(y / sum)) * Math.sign(x), (1 - Math.abs(x / sum)) * Math.sign(y)];
}

/** What `apply` takes, for unlit shapes; and `pixelOf`, which says where a point of the world shows. */
export function trace(shapes, { width = 180, height = 180, eye = [0, 1, 4], target = [0, 0.5, 0], orthographic } = {}) {
  const view = mat4.lookAt(eye, target, [0, 1, 0]);
  const [right, up, back] = [0, 1, 2].map((axis) => [view[axis], view[4 + axis], view[8 + axis]]);
  const top = orthographic ? orthographic / 2 : Math.tan(radians(15));
  const side = top * width / height;
  const projection = orthographic
    ? mat4.ortho(-side, side, -top, top, 0.1, 100)
    : mat4.perspective(radians(30), width / height, 0.1, 100);
  const forward = along([0, 0, 0], back, -1);
  const color = new Picture(width, height);
  const surface = Picture.from(width, height, (x, y) => {
    const shift = (start) =>
      along(along(start, right, ((2 * x + 1) / width - 1) * side), up, (1 - (2 * y + 1) / height) * top);
    const [origin, ray] = orthographic ? [shift(eye), forward] : [eye, shift(forward)];
    let [nearest, shown] = [{ t: Infinity }];
    for (const shape of shapes) {
      const hit = shape.hit(origin, ray);
      if (hit?.t < nearest.t) [nearest, shown] = [hit, shape];
    }
    if (!shown) return [0, 0, 0, 0];
    const rgb = Array.isArray(shown.color) ? shown.color : shown.color(along(origin, ray, nearest.t));
    color.data.set([...rgb, 1], (y * width + x) * 4);
    return [...octahedral([right, up, back].map((axis) => dot(axis, nearest.normal))), nearest.t, shown.reflectivity];
  });
  function pixelOf(point) {
    const [x, y] = vec3.transformMat4(point, mat4.multiply(projection, view));
    return [(x + 1) / 2 * width, (1 - y) / 2 * height];
  }
  return { color, surface, frame: { view, projection, focus: target }, pixelOf };
}
