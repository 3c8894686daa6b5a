import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { MovingPicture } from "./backdrop.ts";

/** A time this far into a frame, in seconds, is past any rounding of where the frame starts. */
const INSIDE = 1e-3;

/** A video that loops, decoded by the browser. */
export class ElementVideo implements MovingPicture, AsyncDisposable {
  readonly #name: string;
  readonly #video = Object.assign(document.createElement("video"), { muted: true, preload: "auto" });
  readonly #canvas = new OffscreenCanvas(1, 1);
  readonly #seeks = new TaskQueue();
  #last?: { time: number; picture: Image };

  static async open(name: string, bytes: Uint8Array): Promise<ElementVideo> {
    const opened = new ElementVideo(name);
    opened.#video.src = URL.createObjectURL(new Blob([bytes as BlobPart]));
    await opened.#next("loadeddata");
    return opened;
  }

  private constructor(name: string) {
    this.#name = name;
  }

  pictureAt(time: number, { width, height }: { width: number; height: number }): Promise<Image> {
    return this.#seeks.run(async () => {
      const video = this.#video, last = this.#last;
      if (last?.time === time && last.picture.width === width && last.picture.height === height) return last.picture;
      video.currentTime = (time + INSIDE) % video.duration;
      await this.#next("seeked");
      const context = Object.assign(this.#canvas, { width, height }).getContext("2d", { willReadFrequently: true })!;
      const scale = Math.max(width / video.videoWidth, height / video.videoHeight);
      const across = video.videoWidth * scale, down = video.videoHeight * scale;
      context.drawImage(video, (width - across) / 2, (height - down) / 2, across, down);
      const picture = { width, height, data: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer) };
      this.#last = { time, picture };
      return picture;
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#seeks.run(() => URL.revokeObjectURL(this.#video.src));
  }

  #next(event: "loadeddata" | "seeked"): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#video[`on${event}`] = () => resolve();
      this.#video.onerror = () => {
        reject(new OdoriError("format", "is not a video that this browser can play", { file: this.#name }));
      };
    });
  }
}
