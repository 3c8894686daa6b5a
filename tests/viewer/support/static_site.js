import { staticSite } from "../../../viewer/static_site.ts";
import { pageServer, PATIENCE_MS } from "./chromium.js";

/** Deep in a host, as a page on shared hosting is. */
export const SITE_PATH = "someone/odori/";

let files;

/** A plain host of the static page, with no isolation headers. */
export async function hostSite() {
  const site = await (files ??= staticSite());
  const answer = (name) =>
    name.startsWith(SITE_PATH) ? site.get(name.slice(SITE_PATH.length) || "index.html") : undefined;
  return pageServer(answer, { isolated: false });
}

/** Opens the export's form, fills in `fields` by their labels, and presses Export. */
export async function startExport(page, { Format, ...fields }) {
  await page.getByRole("button", { name: "Export a video" }).click();
  const dialog = page.locator("dialog[open]");
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label, { exact: true }).fill(`${value}`);
  if (Format) await dialog.getByLabel("Format").selectOption(Format);
  await dialog.getByRole("button", { name: "Export" }).click();
}

/** Exports, and saves the download as `file`. Returns the name that the page gave it. */
export async function exportTo(page, file, fields) {
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 10 * PATIENCE_MS }),
    startExport(page, fields),
  ]);
  await download.saveAs(file);
  return download.suggestedFilename();
}
