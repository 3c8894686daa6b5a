// As much of `Deno.Command` as running ffmpeg takes, on Node.
import { spawn } from "node:child_process";
import { Readable } from "node:stream";

const STDIO = { piped: "pipe", null: "ignore", inherit: "inherit" } as const;

export class Command {
  constructor(readonly program: string, readonly options: Deno.CommandOptions = {}) {}

  spawn(): object {
    const { args = [], stdin, stdout, stderr } = this.options;
    const stdio = [stdin, stdout, stderr].map((kind) => STDIO[kind as keyof typeof STDIO] ?? "inherit");
    const child = spawn(this.program, args, { stdio });
    // Deno throws at once for a missing program, and tells of a broken pipe only to whoever writes.
    child.on("error", () => {}).stdin?.on("error", () => {});
    if (child.pid === undefined) throw Object.assign(new Error(`cannot start ${this.program}`), { code: "ENOENT" });
    const streams = {
      stdout: child.stdout && Readable.toWeb(child.stdout) as ReadableStream,
      stderr: child.stderr && Readable.toWeb(child.stderr) as ReadableStream,
    };
    const status = new Promise<object>((ended) =>
      child.on("close", (code, signal) => ended({ success: code === 0, code, signal }))
    );
    return {
      ...streams,
      status,
      async output(): Promise<object> {
        const [stdout, stderr] = await Promise.all([streams.stdout, streams.stderr].map(bytesOf));
        return { ...await status, stdout, stderr };
      },
      // A write ends only once its bytes have gone, since the caller then frees them.
      stdin: new WritableStream<Uint8Array>({
        write: (bytes) =>
          new Promise((done, failed) => child.stdin!.write(bytes, (error) => error ? failed(error) : done())),
        close: () => void child.stdin!.end(),
        abort: () => void child.stdin!.destroy(),
      }),
      kill: (signal?: NodeJS.Signals) => child.kill(signal),
    };
  }
}

async function bytesOf(stream: ReadableStream | null): Promise<Uint8Array> {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
