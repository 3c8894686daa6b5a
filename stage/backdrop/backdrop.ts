import type { Image } from "../../core/image.ts";

/** A picture that changes, to go behind a scene. */
export interface MovingPicture {
  /** What it shows at `time` seconds. It is best given at the stage's size, as `width` and `height` are. */
  pictureAt(time: number, size: { width: number; height: number }): Promise<Image>;
}

/** What lies behind a scene. It covers the whole picture, and what does not fit is cut off evenly. */
export type Backdrop = Image | MovingPicture;
