// Works the viewer's page as a user would.
import assert from "node:assert/strict";
import path from "node:path";
import { loadImage } from "../../../mod.ts";
import { ROOT } from "../../support/shared.js";
import { openPage } from "./chromium.js";
import { eventually } from "./eventually.js";
import { meanShift, shareThatDiffers, worstBlock } from "./pictures.js";

/** The narrowest desktop layout, which leaves the scene few pixels for the software GPU to fill. */
export const SMALL_DESKTOP = { width: 660, height: 340 };

/** Opens the viewer and waits for its first frame. */
export async function openViewer(browser, url, options) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await openPage(browser, url, { viewport: SMALL_DESKTOP, permissions, ...options });
  await page.locator("#curtain").waitFor({ state: "hidden" });
  return page;
}

export const frameOf = async (page) => Number(await page.inputValue("#frame"));

export async function goToFrame(page, frame) {
  await page.fill("#frame", `${frame}`);
  await page.keyboard.press("Enter");
}

/** Resolves once `count` more frames have been drawn. */
export async function drawn(page, count) {
  await page.waitForFunction((goal) => spy.frames >= goal, await page.evaluate(() => spy.frames) + count);
}

/** The file that a key saves. */
export async function saved(page, key) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press(key)]);
  return Deno.readFile(await download.path());
}

export const picture = async (page) => loadImage(await saved(page, "p"));

/** A picture, once it differs from `before` in more than `share` of its pixels. */
export function changedPicture(page, before, share = 0.005) {
  return eventually(async () => {
    const after = await picture(page);
    assert.ok(shareThatDiffers(after, before) > share, "The picture has not changed");
    return after;
  });
}

/**
 * The most that two rasterisers may differ by `worstBlock`. Each side of an outline that crosses a block may take or
 * lose one sample in each of four pixels: 8 of the block's 64 samples, at full contrast.
 */
export const RASTERISERS = 255 * 8 / 64;

/** Samples that are won and lost cancel over a picture, which leaves rounding: half a step in each pixel at most. */
const MEAN_SHIFT = 0.5;

/** Resolves once the page shows `expected`: by default, exactly but for rounding. */
export function matchPicture(page, expected, tolerance = 1) {
  return eventually(async () => {
    const shown = await picture(page);
    const difference = worstBlock(shown, expected), shift = meanShift(shown, expected);
    assert.ok(shift <= MEAN_SHIFT, `The pictures' mean colours differ by ${shift}`);
    assert.ok(difference <= tolerance, `The pictures differ by ${difference}`);
  });
}

/** The picture of a paused page, once the workers have caught up. */
export async function settledPicture(page) {
  await page.locator("#timings", { hasText: "idle" }).waitFor({ state: "attached" });
  return picture(page);
}

/** Drops files, given as name to bytes, on the zone for `mode`. */
export function drop(page, files, mode = "open") {
  const encoded = Object.entries(files).map(([name, bytes]) => [name, bytes.toBase64()]);
  return page.evaluate(([files, mode]) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([Uint8Array.fromBase64(text)], name));
    for (const type of ["dragover", "drop"]) {
      document.querySelector(`[data-mode=${mode}]`).dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true }));
    }
  }, [encoded, mode]);
}

export async function drag(page, { x, y }, [across, down]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + across, y + down, { steps: 2 });
  await page.mouse.up();
}

/** In so small a window they cover the scene. */
export function closeNotices(page) {
  return page.locator("#notices [aria-label=Close]").evaluateAll((buttons) =>
    buttons.forEach((button) => button.click())
  );
}

export async function orbit(page, by) {
  await closeNotices(page);
  await drag(page, { x: 150, y: 130 }, by);
}

/** The panel's row with this label, on this tab. */
export async function row(page, tab, label) {
  await page.locator("#panel").getByRole("button", { name: tab, exact: true }).click();
  return page.locator("#panel .tp-lblv").filter({ has: page.getByText(label, { exact: true }) }).first();
}

export async function flip(page, tab, label) {
  await (await row(page, tab, label)).locator("label").click();
}

export async function choose(page, tab, label, choice) {
  await (await row(page, tab, label)).locator("select").selectOption({ label: choice });
}

export async function type(page, tab, label, value) {
  const input = (await row(page, tab, label)).locator("input").first();
  await input.fill(`${value}`);
  await input.blur();
}

/** Copies the render command, runs it in a shell in `folder`, and gives its picture. */
export async function renderCopiedCommand(page, folder) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.keyboard.press("r");
  const command = await eventually(async () => {
    const text = await page.evaluate(() => navigator.clipboard.readText());
    assert.match(text, /^odori render /);
    return text;
  });
  const script =
    `odori() { "$DENO" run -A "$MAIN" "$@"; }; ${command} && cp -- *-[0-9]*.png rendered.png && rm -- *-[0-9]*.png`;
  const env = { DENO: Deno.execPath(), MAIN: path.join(ROOT, "cli/main.ts") };
  const { success, stderr } = await new Deno.Command("sh", { args: ["-c", script], cwd: folder, env }).output();
  assert.ok(success, `${command}\n${new TextDecoder().decode(stderr)}`);
  return await loadImage(path.join(folder, "rendered.png"));
}
