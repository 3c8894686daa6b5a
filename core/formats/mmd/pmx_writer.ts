import { Skinning } from "../../mesh.ts";
import { MMD_METRES_PER_UNIT } from "../../model.ts";
import type { Model } from "../../model.ts";
import type { Vec3 } from "../../math.ts";
import { BinaryWriter } from "./binary_writer.ts";
import { mirrorPoint } from "./mirror.ts";
import { INDEX_KINDS } from "./pmx_reader.ts";
import type { IndexKind } from "./pmx_reader.ts";

/** A writer that knows a model's index widths and the length of its unit. It begins with the header. */
export class PmxWriter extends BinaryWriter {
  readonly version: number;
  /** MMD's units in one of the model's. */
  readonly scale: number;
  readonly #widths: Record<IndexKind, number>;

  constructor(model: Model) {
    super();
    const { mesh, textures, materials, bones, morphs, bodies, joints } = model;
    const signed = ({ length }: readonly unknown[]): number => length < 2 ** 7 ? 1 : length < 2 ** 15 ? 2 : 4;
    this.#widths = {
      vertex: mesh.vertexCount < 2 ** 8 ? 1 : mesh.vertexCount < 2 ** 16 ? 2 : 4,
      texture: signed(textures),
      material: signed(materials),
      bone: signed(bones),
      morph: signed(morphs),
      body: signed(bodies),
    };
    this.scale = model.metresPerUnit / MMD_METRES_PER_UNIT;
    // MMD itself reads only version 2.0, in UTF-16.
    const needsNewer = mesh.skinning.includes(Skinning.QDEF) || joints.some(({ type }) => type !== 0) ||
      morphs.some(({ kind }) => kind === "flip" || kind === "impulse");
    this.version = needsNewer ? 2.1 : 2;
    this.bytes(new TextEncoder().encode("PMX "));
    this.floats(this.version);
    this.bytes([8, 0, mesh.extraUvs.length, ...INDEX_KINDS.map((kind) => this.#widths[kind])]);
  }

  text(text: string): void {
    this.int(text.length * 2);
    for (let at = 0; at < text.length; at++) this.int(text.charCodeAt(at), 2);
  }

  names({ name, englishName }: { name: string; englishName: string }): void {
    this.text(name);
    this.text(englishName);
  }

  index(kind: IndexKind, index: number): void {
    this.int(index, this.#widths[kind]);
  }

  /** Three lengths, in MMD's units. */
  lengths(lengths: Vec3): void {
    this.floats(lengths.map((length) => length * this.scale));
  }

  /** The point or offset that starts at `values[at]`, in MMD's space and units. */
  point(values: ArrayLike<number>, at = 0): void {
    this.lengths(mirrorPoint([values[at], values[at + 1], values[at + 2]]));
  }
}
