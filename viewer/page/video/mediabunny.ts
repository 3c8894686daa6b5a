export {
  AudioSample,
  AudioSampleSource,
  canEncodeVideo,
  getFirstEncodableAudioCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "npm:mediabunny@1.66.5";
export type { AudioCodec, VideoCodec } from "npm:mediabunny@1.66.5";
