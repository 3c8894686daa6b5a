import { makeZip } from "npm:client-zip@2.5.1";
import type { Image } from "../../../mod.ts";
import { GIF_TRAILER } from "../../../stage/output/gif/gif_encoder.ts";
import { transfer } from "../../../workers/comlink.ts";
import { entryBeside, WorkerLink } from "../../../workers/worker_link.ts";
import type { ExportJob } from "./export_job.ts";
import type { PictureService } from "./picture_worker.ts";

const startEncoder = (): WorkerLink<PictureService> =>
  new WorkerLink(entryBeside(import.meta.url, "picture_worker"), "encoding");
const moved = (image: Image): Image => transfer(image, [image.data.buffer]);

export async function writeGif({ images, fps, transparent, file }: ExportJob): Promise<void> {
  using encoder = startEncoder();
  for await (const image of images) {
    await file.write(await encoder.call((service) => service.gif(moved(image), { fps, transparent })));
  }
  await file.write(GIF_TRAILER);
}

/** A zip of pictures that are numbered as the command numbers them. */
export async function writeSequence({ images, frames, file }: ExportJob): Promise<void> {
  using encoder = startEncoder();
  async function* entries(): AsyncGenerator<{ name: string; input: Uint8Array }> {
    let done = 0;
    for await (const image of images) {
      const name = `${`${frames[done++]}`.padStart(5, "0")}.png`;
      yield { name, input: await encoder.call((service) => service.png(moved(image))) };
    }
  }
  await makeZip(entries()).pipeTo(new WritableStream({ write: (bytes) => file.write(bytes) }));
}
