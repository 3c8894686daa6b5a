import { messageOf, OdoriError } from "../errors.ts";
import { ffmpegComplaint, INSTALL_FFMPEG } from "../ffmpeg.ts";
import type { ReadContext } from "../load_context.ts";
import { SAMPLE_RATE } from "./sound.ts";
import type { Samples } from "./sound.ts";
import { readWav } from "./wav.ts";

/** Decodes a WAV by itself, and any other sound by the browser or else by ffmpeg. */
export async function decodeSound(bytes: Uint8Array, context: ReadContext): Promise<Samples> {
  const samples = readWav(bytes, context) ??
    await (typeof OfflineAudioContext === "undefined" ? byFfmpeg : byBrowser)(bytes, context);
  if (samples.length === 0) throw new OdoriError("format", "holds no sound", { file: context.file });
  return samples;
}

async function byBrowser(bytes: Uint8Array, { file }: ReadContext): Promise<Samples> {
  const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes.slice().buffer).catch(
    (cause) => {
      throw new OdoriError("format", "is not a sound that this browser can play", { file, cause });
    },
  );
  const channels = Array.from({ length: sound.numberOfChannels }, (_, channel) => sound.getChannelData(channel));
  return channels[0].map((_, at) => channels.reduce((sum, channel) => sum + channel[at], 0) / channels.length);
}

async function byFfmpeg(bytes: Uint8Array, { file, limits }: ReadContext): Promise<Samples> {
  // The cache lets it seek in a pipe, as an M4A needs. With no other protocol, a playlist can name no other file.
  const input = "-protocol_whitelist cache,pipe -read_ahead_limit -1 -i cache:pipe:0";
  const args = `-loglevel error ${input} -map 0:a:0 -ac 1 -ar ${SAMPLE_RATE} -fs ${limits.bytes} -f f32le pipe:1`;
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command("ffmpeg", { args: args.split(" "), stdin: "piped", stdout: "piped", stderr: "piped" })
      .spawn();
  } catch (cause) {
    const problem = `only ffmpeg can read this sound, and it did not start (${messageOf(cause)}). ${INSTALL_FFMPEG}`;
    throw new OdoriError("dependency", `${problem}, or give a WAV`, { file, cause });
  }
  const pipe = child.stdin.getWriter(), fed = pipe.write(bytes).then(() => pipe.close()).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), fed]);
  if (success) return new Float32Array(new Uint8Array(stdout).buffer, 0, stdout.length >> 2);
  throw new OdoriError("format", `is not a sound: ${ffmpegComplaint(new TextDecoder().decode(stderr))}`, { file });
}
