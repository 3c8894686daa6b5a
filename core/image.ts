/** A picture: 8-bit RGBA with straight alpha, top row first, with no padding. */
export interface Image {
  /** Pixels across. */
  readonly width: number;
  /** Pixels down. */
  readonly height: number;
  /** Four bytes a pixel. */
  readonly data: Uint8Array;
}
