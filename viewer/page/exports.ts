// What the user takes away from the page: a picture, a pose or a command.
import { writeVpd } from "../../mod.ts";
import { caveatsOf, pictureName, renderCommand } from "./command.ts";
import { element, showDialog } from "./dom.ts";
import { notify } from "./notices.ts";
import type { Studio } from "./studio.ts";
import type { Viewport } from "./viewport.ts";

/** Long enough for the browser to have read what it is saving. */
const DOWNLOAD_MS = 60_000;

export async function savePicture(studio: Studio, viewport: Viewport): Promise<void> {
  download(await viewport.photograph(), pictureName(studio.production, studio.transport.frame));
}

export async function savePose({ live, performer, production, transport, warnings }: Studio): Promise<void> {
  const pose = await live.actorOf(performer!)!.snapshot();
  const name = pictureName({ ...production, performers: [performer!] }, transport.frame, "vpd");
  const bytes = writeVpd(pose, { onWarning: (message) => warnings.add(name, [message]) });
  download(new Blob([bytes as BlobPart]), name);
}

export async function copyCommand(studio: Studio): Promise<void> {
  const { production, settings, transport: { frame }, live: { stage }, followsMotion } = studio;
  const { width, height, shown: { camera, sun } } = stage!;
  const command = renderCommand(production, settings, { frame, width, height, sun, ...!followsMotion && { camera } });
  const caveats = caveatsOf(production);
  const show = (): void =>
    void showDialog(
      "The render command",
      element("pre", {}, command),
      ...caveats.map((text) => element("p", {}, text)),
    );
  try {
    await navigator.clipboard.writeText(command);
    notify(["Copied the command that renders this view.", ...caveats].join(" "), {
      action: { label: "Show", run: show },
    });
  } catch {
    show();
  }
}

function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
