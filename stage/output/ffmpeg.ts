import { ffmpegComplaint, INSTALL_FFMPEG } from "../../core/ffmpeg.ts";
import { causeOf } from "./draft.ts";

const INSTALL = `MP4, WebM and MOV need the ffmpeg program, which was not found. ${INSTALL_FFMPEG}, ` +
  "or write a .gif or a PNG sequence, which need nothing";

/** How much of what ffmpeg printed is kept. */
const LOG_LENGTH = 4096;

/** A running ffmpeg that reads frames from a pipe. What it throws has a message fit to show. */
export class Ffmpeg {
  readonly #child: Deno.ChildProcess;
  readonly #pipe: WritableStreamDefaultWriter<Uint8Array>;
  readonly #log: Promise<string>;

  constructor(args: string[]) {
    try {
      this.#child = new Deno.Command("ffmpeg", { args, stdin: "piped", stdout: "null", stderr: "piped" }).spawn();
    } catch (error) {
      throw new Error(
        error instanceof Deno.errors.NotFound ? INSTALL : `ffmpeg could not be started: ${causeOf(error)}`,
      );
    }
    this.#pipe = this.#child.stdin.getWriter();
    this.#log = readLog(this.#child.stderr);
  }

  /** Takes over the frame's memory, and frees it at once: what waits for the collector has to be paged in anew. */
  async write(frame: Uint8Array): Promise<void> {
    await this.#pipe.write(frame).catch(() => this.#fail());
    (frame.buffer as ArrayBuffer).transfer(0);
  }

  async finish(): Promise<void> {
    await this.#pipe.close().catch(() => this.#fail());
    // Some versions exit with 0 when they could not write the end of the file, as on a full disk.
    if (!(await this.#child.status).success || /error (writing|closing)/i.test(await this.#log)) await this.#fail();
  }

  /** Resolves once the process is gone. */
  async kill(): Promise<void> {
    try {
      this.#child.kill("SIGKILL");
    } catch { /* It has ended already. */ }
    await Promise.allSettled([this.#child.status, this.#log, this.#pipe.abort()]);
  }

  async #fail(): Promise<never> {
    const [{ code, signal }, log] = await Promise.all([this.#child.status, this.#log]);
    const said = /matches no streams/.test(log) ? "the audio file has no sound" : ffmpegComplaint(log);
    const ending = signal ? `was ended by ${signal}` : code === 0 ? "stopped early" : `failed with status ${code}`;
    throw new Error(`ffmpeg ${ending}${said && `: ${said}`}`);
  }
}

/** Reads to the end, since ffmpeg would block on a full pipe. */
async function readLog(stream: ReadableStream<BufferSource>): Promise<string> {
  let log = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) if (log.length < LOG_LENGTH) log += text;
  return log;
}
