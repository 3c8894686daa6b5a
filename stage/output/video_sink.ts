import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { causeOf } from "./draft.ts";
import type { Draft } from "./draft.ts";
import { ffmpegArguments } from "./ffmpeg_arguments.ts";
import type { VideoOptions } from "./ffmpeg_arguments.ts";
import type { Sink } from "./sink.ts";

const INSTALL = "MP4 and WebM need the ffmpeg program, which was not found. Install it (apt install ffmpeg, " +
  "brew install ffmpeg or winget install ffmpeg), or write a .gif or a PNG sequence, which need nothing";

/** How much of what ffmpeg printed is kept. The cause comes first, and what follows from it after. */
const LOG_LENGTH = 4096;
const LOG_LINES = 3;

/** An MP4 or a WebM, encoded by ffmpeg from frames sent through a pipe. */
export class VideoSink implements Sink {
  readonly depth = 3;
  readonly #name: string;
  readonly #draft: Draft;
  readonly #child: Deno.ChildProcess;
  readonly #pipe: WritableStreamDefaultWriter<Uint8Array>;
  readonly #log: Promise<string>;

  constructor(draft: Draft, { name, ...options }: VideoOptions & { name: string }) {
    this.#name = name;
    this.#draft = draft;
    this.#child = startFfmpeg(ffmpegArguments(draft.path, options), name);
    this.#pipe = this.#child.stdin.getWriter();
    this.#log = readLog(this.#child.stderr);
  }

  write({ data }: Image): Promise<void> {
    return this.#pipe.write(data).catch(() => this.#fail());
  }

  async finish(): Promise<void> {
    await this.#pipe.close().catch(() => this.#fail());
    // Some versions exit with 0 when they could not write the end of the file, as on a full disk.
    if (!(await this.#child.status).success || /error (writing|closing)/i.test(await this.#log)) await this.#fail();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    try {
      this.#child.kill("SIGKILL");
    } catch { /* It has ended already. */ }
    await Promise.allSettled([this.#child.status, this.#log, this.#pipe.abort()]);
  }

  async #fail(): Promise<never> {
    const [{ code, signal }, log] = await Promise.all([this.#child.status, this.#log]);
    const lines = log.replaceAll(this.#draft.path, this.#name).replace(/^(\[[^\]]*\] )+/gm, "").split("\n").filter(
      Boolean,
    );
    const said = /matches no streams/.test(log) ? "the audio file has no sound" : lines.slice(0, LOG_LINES).join("; ");
    const ending = signal ? `was ended by ${signal}` : code === 0 ? "stopped early" : `failed with status ${code}`;
    throw new OdoriError("dependency", `ffmpeg ${ending}${said && `: ${said}`}`, { file: this.#name });
  }
}

function startFfmpeg(args: string[], file: string): Deno.ChildProcess {
  try {
    return new Deno.Command("ffmpeg", { args, stdin: "piped", stdout: "null", stderr: "piped" }).spawn();
  } catch (error) {
    const problem = error instanceof Deno.errors.NotFound ? INSTALL : `ffmpeg could not be started: ${causeOf(error)}`;
    throw new OdoriError("dependency", problem, { file, cause: error });
  }
}

/** Reads to the end, since ffmpeg would block on a full pipe. */
async function readLog(stream: ReadableStream<BufferSource>): Promise<string> {
  let log = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) if (log.length < LOG_LENGTH) log += text;
  return log;
}
