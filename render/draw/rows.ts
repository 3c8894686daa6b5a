import { OdoriError } from "../../core/errors.ts";
import { MATERIAL_FLOATS, MaterialField } from "../../core/pose.ts";
import type { Renderable } from "../instances/renderable.ts";
import { ROW_FLOATS, RowField } from "../gpu/layouts.ts";
import { writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Part } from "../models/part.ts";

/** The instance attributes of one pass: a row for each material of each instance that it draws. */
export class InstanceRows {
  readonly buffer: GPUBuffer;
  readonly capacity: number;
  count = 0;
  readonly #device: GPUDevice;
  readonly #values: Float32Array;

  constructor(device: GPUDevice, capacity: number) {
    const most = Math.floor(device.limits.maxBufferSize / (ROW_FLOATS * 4));
    if (capacity > most) throw new OdoriError("limit", `The instances have over ${most} materials to draw in all`);
    this.#device = device;
    this.capacity = capacity;
    this.#values = new Float32Array(capacity * ROW_FLOATS);
    this.buffer = writableBuffer(device, this.#values.byteLength, GPUBufferUsage.VERTEX);
  }

  /** Adds a row unless the instance hides the part. Each instance in its batch has `vertexCount` deformed vertices. */
  add(instance: Renderable, { index, blends }: Part, vertexCount: number): void {
    const { materials } = instance.pose, from = index * MATERIAL_FLOATS;
    if (instance.hiddenMaterials.has(index) || blends && materials[from + MaterialField.diffuse + 3] <= 0) return;
    const values = this.#values, at = this.count++ * ROW_FLOATS;
    for (let i = 0; i < MATERIAL_FLOATS; i++) values[at + i] = materials[from + i];
    for (let i = 0; i < 4; i++) values[at + RowField.tint + i] = instance.tint[i];
    values[at + RowField.tint + 3] = Math.min(instance.tint[3], 1);
    values[at + RowField.firstVertex] = instance.slot * vertexCount;
    values[at + RowField.identity] = instance.identity;
    instance.isDrawn = true;
  }

  /** Sends the rows to the GPU, and starts again from the first. */
  flush(): void {
    writeBuffer(this.#device, this.buffer, this.#values.subarray(0, this.count * ROW_FLOATS));
    this.count = 0;
  }
}
