import assert from "node:assert/strict";
import { mat4d as mat4, quatd as quat, vec3d as vec3 } from "npm:wgpu-matrix@3.4.2";
import { readOrientation, setOrientation, toMat4, untransformPoint } from "../../anim/math/affine.ts";
import { Quaternion } from "../../anim/math/quaternion.ts";
import { Vector } from "../../anim/math/vector.ts";
import { assertClose } from "../support/assert.js";
import { forSeeds } from "./support/rigs.js";

const v = Vector.of, q = (values) => new Quaternion().set(...values);
const numbers = (register) => Object.values(register);
const assertSameTurn = (ours, theirs) => assertClose(mat4.fromQuat(numbers(ours)), mat4.fromQuat(theirs), 1e-6);

Deno.test("vectors and quaternions agree with wgpu-matrix", () =>
  forSeeds(200, (random) => {
    const [a, b, r, s] = [random.point(3), random.point(3), random.rotation(6), random.rotation(6)];
    const share = random.between(0, 1);
    assertClose(numbers(v(a).cross(v(a), v(b))), vec3.cross(a, b), 1e-12);
    assertClose(numbers(v(a).rotate(v(a), q(r))), vec3.transformQuat(a, r), 1e-12);
    assertClose(numbers(v(a).unrotate(v(a), q(r))), vec3.transformQuat(a, quat.inverse(r)), 1e-12);
    assertClose(v(a).perpendicular(v(b)).dot(v(b)), 0, 1e-12);
    assertSameTurn(q(r).multiply(q(r), q(s)), quat.multiply(r, s));
    assertSameTurn(q(r).slerp(q(s), share), quat.slerp(r, s, share));
    assertSameTurn(q(r).power(-2), quat.inverse(quat.multiply(r, r)));
    assertSameTurn(q(r).fromTo(v(a), v(b)), quat.rotationTo(vec3.normalize(a), vec3.normalize(b)));
    assertClose(numbers(v(a).rotate(v(a), q(r).fromTo(v(a), v(a).scale(-2)))), vec3.negate(a), 1e-6);
  }));

Deno.test("affine matrices agree with wgpu-matrix, mirrored ones too", () =>
  forSeeds(200, (random) => {
    const [position, point, r, s] = [random.point(3), random.point(3), random.rotation(6), random.rotation(6)];
    const scale = [random.pick([2, -2]), 0.5, 3];
    const matrixOf = (rotation) => mat4.setTranslation(mat4.scale(mat4.fromQuat(rotation), scale), position);
    const affine = matrixOf(r).filter((_, index) => index % 4 < 3);
    assert.equal(affine.length, 12);
    assertClose(
      numbers(untransformPoint(affine, 0, v(point), new Vector())),
      vec3.transformMat4(point, mat4.inverse(matrixOf(r))),
    );
    assertSameTurn(readOrientation(affine, 0, new Quaternion()), r);
    setOrientation(affine, 0, q(s));
    assertClose(toMat4(affine, 0), matrixOf(s));
  }));
