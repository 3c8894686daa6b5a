import { messageOf, OdoriError } from "../../core/errors.ts";
import { ffmpegComplaint, INSTALL_FFMPEG } from "../../core/ffmpeg.ts";
import type { Image } from "../../core/image.ts";
import { KEY_TOLERANCE } from "../../core/motion.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { MovingPicture } from "./backdrop.ts";

/** The containers that people keep video in. Others, such as playlists, may name further files. */
const FORMATS = "mov,matroska,avi,asf,mpeg,mpegts,ogg";

/** A running ffmpeg, and the frame that it will give next. */
interface RunningDecoder {
  readonly child: Deno.ChildProcess;
  readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly log: Promise<string>;
  next: number;
  /** What has been read of that frame. */
  rest: Uint8Array;
}

/**
 * A video that loops, decoded by ffmpeg at `fps` frames a second. It always decodes from the start, since a seek lands
 * differently from one container to the next, and a frame must not depend on those asked for before.
 */
export class FfmpegVideo implements MovingPicture, AsyncDisposable {
  readonly #file: { name: string; path: string; isCopy: boolean };
  readonly #fps: number;
  readonly #reads = new TaskQueue();
  #decoder?: RunningDecoder;
  #last?: Image;

  /** ffmpeg reads only plain files, so a video in a zip or on a server is copied to one. */
  static async open(name: string, { fps, read }: { fps: number; read(): Promise<Uint8Array> }): Promise<FfmpegVideo> {
    const isCopy = !(await Deno.stat(name).catch(() => undefined))?.isFile, bytes = isCopy && await read();
    const path = bytes ? await Deno.makeTempFile({ prefix: "odori-" }) : name;
    if (bytes) await Deno.writeFile(path, bytes);
    return new FfmpegVideo({ name, path, isCopy }, fps);
  }

  private constructor(file: { name: string; path: string; isCopy: boolean }, fps: number) {
    this.#file = file;
    this.#fps = fps;
  }

  pictureAt(time: number, { width, height }: { width: number; height: number }): Promise<Image> {
    return this.#reads.run(async () => {
      const frame = Math.floor((time + KEY_TOLERANCE) * this.#fps);
      const ahead = frame - (this.#decoder?.next ?? Infinity);
      if (ahead < -1 || ahead > 5 * this.#fps || this.#last?.width !== width || this.#last.height !== height) {
        await this.#stop();
        this.#decoder = this.#start(frame, width, height);
      }
      for (const decoder = this.#decoder!; decoder.next <= frame; decoder.next++) {
        this.#last = { width, height, data: await this.#read(decoder, width * height * 4) };
      }
      return this.#last!;
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#reads.run(async () => {
      await this.#stop();
      if (this.#file.isCopy) await Deno.remove(this.#file.path);
    });
  }

  #start(frame: number, width: number, height: number): RunningDecoder {
    const filters = [
      "setpts=PTS-STARTPTS",
      `fps=${this.#fps}`,
      `trim=start_frame=${frame}`,
      "setpts=PTS-STARTPTS",
      "scale=iw*sar:ih",
      `scale=${width}:${height}:force_original_aspect_ratio=increase:flags=bicubic+accurate_rnd+full_chroma_int`,
      "format=rgba",
      `crop=${width}:${height}`,
    ];
    const args = [
      ...`-loglevel error -nostdin -protocol_whitelist file -format_whitelist ${FORMATS} -stream_loop -1 -i`.split(" "),
      `file:${this.#file.path}`,
      ...`-map 0:v:0 -vf ${filters} -f rawvideo pipe:1`.split(" "),
    ];
    try {
      const child = new Deno.Command("ffmpeg", { args, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
      const log = new Response(child.stderr).text();
      return { child, reader: child.stdout.getReader(), log, next: frame, rest: new Uint8Array() };
    } catch (cause) {
      const problem = `only ffmpeg can read a video, and it did not start (${messageOf(cause)}). ${INSTALL_FFMPEG}`;
      throw new OdoriError("dependency", problem, { file: this.#file.name, cause });
    }
  }

  async #read(decoder: RunningDecoder, length: number): Promise<Uint8Array> {
    const data = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const piece = decoder.rest.length > 0 ? decoder.rest : (await decoder.reader.read()).value;
      if (!piece) {
        const problem = `is not a video that ffmpeg can read: ${ffmpegComplaint(await decoder.log)}`;
        await this.#stop();
        throw new OdoriError("format", problem, { file: this.#file.name });
      }
      data.set(piece.subarray(0, length - filled), filled);
      decoder.rest = piece.subarray(length - filled);
      filled += piece.length;
    }
    return data;
  }

  async #stop(): Promise<void> {
    const decoder = this.#decoder;
    this.#decoder = this.#last = undefined;
    try {
      decoder?.child.kill("SIGKILL");
    } catch { /* It has ended already. */ }
    await Promise.allSettled([decoder?.child.status, decoder?.log, decoder?.reader.cancel()]);
  }
}
