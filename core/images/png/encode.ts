import { crc32, deflate } from "../../assets/deflate.ts";
import { joinBytes } from "../../assets/streams.ts";
import { OdoriError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { ColorType, PNG_SIGNATURE } from "./chunks.ts";
import { Filter } from "./filters.ts";

/** The bytes of a PNG file that holds `image` exactly. The pixels are read before the call returns. */
export async function encodePng(image: Image): Promise<Uint8Array> {
  const { width, height, data } = image;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || data.length !== width * height * 4) {
    throw new OdoriError("usage", `cannot encode ${data.length} bytes as a ${width}×${height} RGBA image`);
  }
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8);
  header.setUint8(9, ColorType.rgba);
  return joinBytes([
    latin1(PNG_SIGNATURE),
    chunk("IHDR", new Uint8Array(header.buffer)),
    chunk("IDAT", await deflate(filterRows(image))),
    chunk("IEND", new Uint8Array()),
  ]);
}

/** Each row less the one above. On rendered pictures, choosing a filter for each row saves little and costs much. */
function filterRows({ width, height, data }: Image): Uint8Array {
  const rowBytes = width * 4;
  const filtered = new Uint8Array(height * (1 + rowBytes));
  filtered.set(data.subarray(0, rowBytes), 1);
  for (let y = 1; y < height; y++) {
    filtered[y * (1 + rowBytes)] = Filter.above;
    const end = (y + 1) * rowBytes;
    for (let at = y * rowBytes; at < end; at++) filtered[at + y + 1] = data[at] - data[at - rowBytes];
  }
  return filtered;
}

function chunk(type: string, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(body.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, body.length);
  bytes.set(latin1(type), 4);
  bytes.set(body, 8);
  view.setUint32(body.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function latin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
