// What ffmpeg and ffprobe make of a file, as a check that shares nothing with our encoders.
import assert from "node:assert/strict";

function outputOf(program, args) {
  const { success, stdout, stderr } = new Deno.Command(program, { args: ["-v", "error", ...args] }).outputSync();
  assert.deepEqual([success, new TextDecoder().decode(stderr)], [true, ""]);
  return stdout;
}

/** A file's `video` and `audio` streams, and its `packets` of video. */
export function probe(file) {
  const args = ["-of", "json", "-show_streams", "-show_packets", `file:${file}`];
  const { streams, packets } = JSON.parse(new TextDecoder().decode(outputOf("ffprobe", args)));
  const [video, audio] = ["video", "audio"].map((type) => streams.find(({ codec_type }) => codec_type === type));
  return { video, audio, packets: packets.filter(({ codec_type }) => codec_type === "video") };
}

/** Every frame of a picture or a video, as RGBA images. */
export function decodeFrames(file) {
  const { width, height, codec_name } = probe(file).video;
  // ffmpeg's own VP9 decoder ignores alpha.
  const decoder = codec_name === "vp9" ? ["-c:v", "libvpx-vp9"] : [];
  const raw = [
    "-vsync",
    "passthrough",
    "-sws_flags",
    "accurate_rnd+full_chroma_int",
    "-f",
    "rawvideo",
    "-pix_fmt",
    "rgba",
    "-",
  ];
  const bytes = outputOf("ffmpeg", [...decoder, "-i", `file:${file}`, ...raw]), size = width * height * 4;
  return Array.from(
    { length: bytes.length / size },
    (_, at) => ({ width, height, data: bytes.slice(at * size, (at + 1) * size) }),
  );
}

export const SAMPLE_RATE = 8000;

/** A file's sound, as one channel of samples at `SAMPLE_RATE`. */
export function decodeSound(file) {
  const bytes = outputOf("ffmpeg", [
    "-i",
    `file:${file}`,
    "-vn",
    "-ac",
    "1",
    "-ar",
    `${SAMPLE_RATE}`,
    "-f",
    "f32le",
    "-",
  ]);
  return new Float32Array(bytes.slice().buffer);
}

/** Writes `duration` seconds of silence, with a tone from `start` on. */
export function writeTone(file, { start, duration }) {
  outputOf("ffmpeg", [
    "-f",
    "lavfi",
    "-i",
    `aevalsrc='gte(t,${start})*0.8*sin(2*PI*880*t)':d=${duration}`,
    `file:${file}`,
  ]);
}

export const pixelAt = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
