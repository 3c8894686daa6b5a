// Two counters hand slots between one writer and one reader. Only the writer raises WRITTEN, after it has filled a
// slot, and only the reader raises READ, after it has copied one out. So neither waits, and no slot is ever torn.
const WRITTEN = 0, READ = 1, SEEK = 2;
const HEADER_BYTES = 16;

/** How many poses may be asked for ahead of the reader. */
export const POSES_AHEAD = 3;

/** Readbacks that may be pending behind the reader. Waiting for one takes as long as waiting for several. */
export const READS_IN_FLIGHT = 4;

/** One slot more, for a pose that was being written while the reader sought. A power of two, as counters wrap. */
const SLOTS = POSES_AHEAD + 1;

/** What a pose was made for. */
export interface Stamp {
  /** Seconds. */
  time: number;
  /** The number of the seek that it follows. */
  seek: number;
}

/** A queue of poses in memory that two threads share. Each thread lays its own `PoseRing` over the buffer. */
export class PoseRing {
  readonly buffer: ArrayBufferLike;
  readonly #counters: Int32Array;
  readonly #stamps: Float64Array;
  readonly #slots: Float32Array[];

  /** An empty ring for poses of `length` numbers. Unless `shared`, writer and reader must be on one thread. */
  static allocate(length: number, shared: boolean): PoseRing {
    const bytes = HEADER_BYTES + SLOTS * (16 + length * 4);
    return new PoseRing(shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  }

  constructor(buffer: ArrayBufferLike) {
    this.buffer = buffer;
    this.#counters = new Int32Array(buffer, 0, 3);
    this.#stamps = new Float64Array(buffer, HEADER_BYTES, SLOTS * 2);
    const poses = new Float32Array(buffer, HEADER_BYTES + this.#stamps.byteLength);
    const length = poses.length / SLOTS;
    this.#slots = Array.from({ length: SLOTS }, (_, slot) => poses.subarray(slot * length, (slot + 1) * length));
  }

  /** Writer: whether the reader has sought since `stamp` was issued, which makes its pose not worth computing. */
  isStale({ seek }: Stamp): boolean {
    return seek < Atomics.load(this.#counters, SEEK);
  }

  /** Writer: publishes a copy of `pose`. Returns false, and writes nothing, if the ring is full. */
  write(pose: Float32Array, { time, seek }: Stamp): boolean {
    const written = Atomics.load(this.#counters, WRITTEN);
    if ((written - Atomics.load(this.#counters, READ) | 0) >= SLOTS) return false;
    const slot = written & SLOTS - 1;
    this.#slots[slot].set(pose);
    this.#stamps[slot * 2] = time;
    this.#stamps[slot * 2 + 1] = seek;
    Atomics.store(this.#counters, WRITTEN, written + 1);
    return true;
  }

  /** Reader: drops every pose from before seek number `seek`, those that are still to be written included. */
  seek(seek: number): void {
    Atomics.store(this.#counters, SEEK, seek);
    Atomics.store(this.#counters, READ, Atomics.load(this.#counters, WRITTEN));
  }

  /** Reader: copies the oldest unread pose to `out` and returns its time, or returns undefined if there is none. */
  readNext(out: Float32Array): number | undefined {
    const written = Atomics.load(this.#counters, WRITTEN);
    for (let count = Atomics.load(this.#counters, READ); count !== written; count = count + 1 | 0) {
      const time = this.#take(count, out);
      if (time !== undefined) return time;
    }
  }

  /** Reader: like `readNext`, but skips to the newest pose. */
  readNewest(out: Float32Array): number | undefined {
    const written = Atomics.load(this.#counters, WRITTEN);
    if (written !== Atomics.load(this.#counters, READ)) return this.#take(written - 1, out);
  }

  /** Frees every slot up to the one written as number `count`, after copying that one unless it is stale. */
  #take(count: number, out: Float32Array): number | undefined {
    const slot = count & SLOTS - 1;
    const time = this.#stamps[slot * 2];
    const isCurrent = this.#stamps[slot * 2 + 1] === Atomics.load(this.#counters, SEEK);
    if (isCurrent) out.set(this.#slots[slot]);
    Atomics.store(this.#counters, READ, count + 1);
    return isCurrent ? time : undefined;
  }
}
