import { resolve } from "node:path";
import type { VideoFormat } from "./output_kind.ts";

export interface VideoOptions {
  format: VideoFormat;
  width: number;
  height: number;
  fps: number;
  /** Whether to keep alpha, which MP4 cannot. */
  transparent: boolean;
  /** From 1 to 100. */
  quality?: number;
  /** A sound file, and the seconds of it that the frames cover, which may start before it does. */
  audio?: { path: string; start: number; duration: number };
}

/** An encoder's own scale for a quality, which runs evenly from `worst` at 0 to `best` at 100. */
const scaled = (quality: number, worst: number, best: number): number =>
  Math.round(worst + (best - worst) * quality / 100);

/** A video has a quality of 80 unless it is given another. */
const CODECS: Record<VideoFormat, { video(quality?: number): string; audio: string }> = {
  mp4: {
    // The index goes first, so that the video plays while it downloads.
    video: (quality = 80) => `-c:v libx264 -preset medium -crf ${scaled(quality, 45, 10)} -movflags +faststart`,
    audio: "-c:a aac -b:a 256k",
  },
  webm: {
    video: (quality = 80) =>
      `-c:v libvpx-vp9 -crf ${scaled(quality, 62, 12)} -b:v 0 -deadline good -cpu-used 4 -row-mt 1`,
    audio: "-c:a libopus -b:a 160k -ac 2",
  },
  mov: {
    // Some editors take only Apple's vendor code.
    video: (quality = 80) => `-c:v prores_ks -profile:v 4444 -vendor apl0 -qscale:v ${scaled(quality, 21, 1)}`,
    audio: "-c:a pcm_s24le",
  },
};

/** The arguments that encode raw RGBA frames from standard input into the file at `path`. */
export function ffmpegArguments(path: string, options: VideoOptions): string[] {
  const { format, width, height, fps, quality, audio } = options;
  const words = (text: string): string[] => text.split(" ");
  // With its protocol spelt out, no name can pass for a flag or a URL.
  const file = (name: string): string => `file:${resolve(name)}`;
  return [
    ...words("-hide_banner -loglevel error -nostdin -y"),
    ...words(`-f rawvideo -pixel_format rgba -video_size ${width}x${height} -framerate ${fps} -i pipe:0`),
    ...audio ? [...words("-protocol_whitelist file -i"), file(audio.path)] : [],
    ...words(`-map 0:v -vf ${videoFilters(options)} ${CODECS[format].video(quality)}`),
    ...words("-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1"),
    ...audio ? words(`-map 1:a:0 -af ${audioFilters(audio)} ${CODECS[format].audio}`) : [],
    ...["-map_metadata", "-1", "-map_chapters", "-1", "-f", format, file(path)],
  ];
}

/** Left alone, ffmpeg converts with BT.601 while players assume BT.709, and colours shift. */
function videoFilters({ format, width, height, transparent }: VideoOptions): string {
  // 4:2:0 needs even sides, so an odd one gets its last row or column twice.
  const isFull = format === "mov", right = isFull ? 0 : width % 2, bottom = isFull ? 0 : height % 2;
  const evenSides = [
    `pad=${width + right}:${height + bottom}`,
    `fillborders=right=${right}:bottom=${bottom}:mode=smear`,
  ];
  return [
    ...right || bottom ? ["format=gbrap", ...evenSides] : [],
    "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd",
    `format=yuv${transparent ? "a" : ""}${isFull ? "444p10le" : "420p"}`,
    "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1",
  ].join(",");
}

/** Trimming decoded samples is exact in every format, as seeking is not. Silence makes up what the sound lacks. */
function audioFilters({ start, duration }: NonNullable<VideoOptions["audio"]>): string {
  const delay = start < 0 ? `adelay=${(-start * 1000).toFixed(3)}:all=1,` : "";
  return `${delay}asetpts=N/SR/TB,apad,atrim=start=${Math.max(start, 0).toFixed(6)}:duration=${
    duration.toFixed(6)
  },asetpts=PTS-STARTPTS`;
}
