import { clamp } from "../../../core/math.ts";
import { OdoriError } from "../../../mod.ts";
import { evenSide, qualityOf, SOUND, soundCodecFor } from "./codecs.ts";
import type { ExportJob } from "./export_job.ts";
import * as media from "./mediabunny.ts";
import { COLOR_SPACE, toAlphaPlane, toYuv } from "./yuv.ts";

/** No codec's packets of sound are shorter than a hundredth of a second, and none adds more than a few. */
const SOUND_PACKETS = { perSecond: 100, extra: 50 };
const CHUNK_BYTES = 2 ** 20;

/** MP4 or WebM. Adding a frame waits for the encoder and the disk, so memory is flat however long the video. */
export async function writeVideo(job: ExportJob): Promise<void> {
  const { format, fps, frames, transparent, file } = job,
    size = { width: evenSide(job.width), height: evenSide(job.height) };
  const stream = new WritableStream({ write: ({ data, position }) => file.write(data, position) });
  const output = new media.Output({
    // The index goes first, so that the video plays while it downloads.
    format: format.extension === "mp4"
      ? new media.Mp4OutputFormat({ fastStart: "reserve" })
      : new media.WebMOutputFormat(),
    target: new media.StreamTarget(stream, { chunked: true, chunkSize: CHUNK_BYTES }),
  });
  let encoded = 0;
  const video = new media.VideoSampleSource({
    codec: format.codec!,
    quality: qualityOf(job, format.codec!),
    alpha: transparent ? "keep" : "discard",
    onEncodedPacket: () => encoded++,
  });
  output.addVideoTrack(video, { frameRate: fps, maximumPacketCount: frames.length });
  const addSoundUntil = await addSoundTrack(output, job);

  try {
    await output.start();
    const planes = new Uint8Array(size.width * size.height * (transparent ? 2.5 : 1.5));
    let done = 0;
    for await (const image of job.images) {
      toYuv(image, planes, size);
      if (transparent) toAlphaPlane(image, planes, size);
      const sample = new media.VideoSample(planes, {
        ...{ format: transparent ? "I420A" : "I420", codedWidth: size.width, codedHeight: size.height },
        ...{ timestamp: done / fps, duration: 1 / fps, colorSpace: COLOR_SPACE },
      });
      await video.add(sample).finally(() => sample.close());
      done++;
      await addSoundUntil?.(done / fps);
    }
    await output.finalize();
  } catch (error) {
    await output.cancel().catch(() => {});
    throw error;
  }
  if (encoded !== frames.length) {
    throw new OdoriError("dependency", `The browser encoded ${encoded} of ${frames.length} frames: try another format`);
  }
}

/** Returns a function that adds the sound up to a time of the video. Silence makes up what the sound lacks. */
async function addSoundTrack(
  output: media.Output,
  { sound, format, frames, fps }: ExportJob,
): Promise<((time: number) => Promise<void>) | undefined> {
  const codec = sound && await soundCodecFor(format), { sampleRate, numberOfChannels, quality } = SOUND;
  if (!codec) return undefined;
  const channels = await stereoOf(sound.bytes), source = new media.AudioSampleSource({ codec, quality });
  const maximumPacketCount = Math.ceil(frames.length / fps * SOUND_PACKETS.perSecond) + SOUND_PACKETS.extra;
  output.addAudioTrack(source, { maximumPacketCount });

  const first = Math.round((frames[0] / fps - sound.start) * sampleRate);
  let added = 0;
  return async (time) => {
    const count = Math.round(time * sampleRate) - added, data = new Float32Array(count * numberOfChannels);
    const from = first + added, wait = clamp(-from, 0, count);
    channels.forEach((samples, at) => data.set(samples.subarray(from + wait, from + count), at * count + wait));
    const timestamp = added / sampleRate;
    const sample = new media.AudioSample({ data, format: "f32-planar", numberOfChannels, sampleRate, timestamp });
    added += count;
    await source.add(sample).finally(() => sample.close());
  };
}

async function stereoOf(file: Uint8Array): Promise<Float32Array[]> {
  const contextOf = (length: number): OfflineAudioContext => new OfflineAudioContext(2, length, SOUND.sampleRate);
  let buffer = await contextOf(1).decodeAudioData(file.slice().buffer);
  if (buffer.numberOfChannels > 2) {
    const mixer = contextOf(buffer.length), player = new AudioBufferSourceNode(mixer, { buffer });
    player.connect(mixer.destination);
    player.start();
    buffer = await mixer.startRendering();
  }
  return [buffer.getChannelData(0), buffer.getChannelData(buffer.numberOfChannels - 1)];
}
