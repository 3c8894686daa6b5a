import { resolve } from "node:path";

export interface VideoOptions {
  format: "mp4" | "webm";
  width: number;
  height: number;
  fps: number;
  /** Whether to keep alpha, which only WebM can. */
  transparent: boolean;
  /** A sound file, and the seconds of it that the frames cover. */
  audio?: { path: string; start: number; duration: number };
}

const CODECS = {
  mp4: {
    // The index goes first, so that the video plays while it downloads.
    video: "-c:v libx264 -preset medium -crf 17 -movflags +faststart",
    audio: "-c:a aac -b:a 256k",
  },
  webm: {
    video: "-c:v libvpx-vp9 -crf 22 -b:v 0 -deadline good -cpu-used 4 -row-mt 1",
    audio: "-c:a libopus -b:a 160k -ac 2",
  },
};

/** The arguments that encode raw RGBA frames from standard input into the file at `path`. */
export function ffmpegArguments(path: string, options: VideoOptions): string[] {
  const { format, width, height, fps, audio } = options;
  const words = (text: string): string[] => text.split(" ");
  // With its protocol spelt out, no name can pass for a flag or a URL.
  const file = (name: string): string => `file:${resolve(name)}`;
  return [
    ...words("-hide_banner -loglevel error -nostdin -y"),
    ...words(`-f rawvideo -pixel_format rgba -video_size ${width}x${height} -framerate ${fps} -i pipe:0`),
    ...audio ? [...words("-protocol_whitelist file -i"), file(audio.path)] : [],
    ...words(`-map 0:v -vf ${videoFilters(options)} ${CODECS[format].video}`),
    ...words("-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1"),
    ...audio ? words(`-map 1:a:0 -af ${audioFilters(audio)} ${CODECS[format].audio}`) : [],
    ...["-map_metadata", "-1", "-map_chapters", "-1", "-f", format, file(path)],
  ];
}

/** Left alone, ffmpeg converts with BT.601 while players assume BT.709, and colours shift. */
function videoFilters({ width, height, transparent }: VideoOptions): string {
  // 4:2:0 needs even sides, so an odd one gets its last row or column twice.
  const right = width % 2, bottom = height % 2;
  const evenSides = [
    `pad=${width + right}:${height + bottom}`,
    `fillborders=right=${right}:bottom=${bottom}:mode=smear`,
  ];
  return [
    ...right || bottom ? ["format=gbrap", ...evenSides] : [],
    "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd",
    `format=${transparent ? "yuva420p" : "yuv420p"}`,
    "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1",
  ].join(",");
}

/** Trimming decoded samples is exact in every format, as seeking is not. Silence makes up what the sound lacks. */
function audioFilters({ start, duration }: NonNullable<VideoOptions["audio"]>): string {
  return `asetpts=N/SR/TB,apad,atrim=start=${start.toFixed(6)}:duration=${duration.toFixed(6)},asetpts=PTS-STARTPTS`;
}
