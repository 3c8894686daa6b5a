/** The size of an image in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A buffer that holds a copy of `data`. No binding may be empty, so it has at least 16 bytes. */
export function uploadBuffer(device: GPUDevice, data: ArrayBufferView, usage: number): GPUBuffer {
  const buffer = writableBuffer(device, data.byteLength, usage);
  writeBuffer(device, buffer, data);
  return buffer;
}

/** A zeroed buffer for `writeBuffer` to fill. */
export function writableBuffer(device: GPUDevice, bytes: number, usage: number): GPUBuffer {
  return device.createBuffer({ size: Math.max(bytes, 16), usage: usage | GPUBufferUsage.COPY_DST });
}

/** Queues a write of `data`, which may be a view of shared memory, `offset` bytes into `buffer`. */
export function writeBuffer(device: GPUDevice, buffer: GPUBuffer, data: ArrayBufferView, offset = 0): void {
  if (data.byteLength > 0) device.queue.writeBuffer(buffer, offset, data as ArrayBufferView<ArrayBuffer>);
}

/** A texture that passes draw into and later passes read. */
export function createTarget(device: GPUDevice, size: Size, format: GPUTextureFormat, sampleCount = 1): GPUTexture {
  const copies = sampleCount === 1 ? GPUTextureUsage.COPY_SRC : 0;
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | copies;
  return device.createTexture({ size: [size.width, size.height], format, sampleCount, usage });
}

/** Binds `resources` to bindings 0, 1, 2 and so on. */
export function bindGroup(
  device: GPUDevice,
  layout: GPUBindGroupLayout,
  resources: readonly (GPUBuffer | GPUTextureView | GPUSampler)[],
): GPUBindGroup {
  const entries = resources.map((resource, binding) => ({
    binding,
    resource: resource instanceof GPUBuffer ? { buffer: resource } : resource,
  }));
  return device.createBindGroup({ layout, entries });
}
