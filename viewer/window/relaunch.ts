import { OdoriError } from "../../mod.ts";

const ROOT = new URL("../..", import.meta.url).href;
const FLAGS = ["run", "--allow-all", "--unstable-webgpu"];

/**
 * Runs this program again with the flag that window surfaces need, and waits for it. That repeats whatever it has
 * done so far, which is known to be harmless only for Odori's own programs: any other is told what to run.
 */
export async function relaunchWithSurfaces(signal?: AbortSignal): Promise<void> {
  if (!Deno.mainModule.startsWith(ROOT)) {
    throw new OdoriError(
      "usage",
      `A window needs Deno's --unstable-webgpu flag. Run \`deno ${FLAGS.join(" ")} ${Deno.mainModule}\`, ` +
        `or add "unstable": ["webgpu"] to deno.json.`,
    );
  }
  const args = [...FLAGS, Deno.mainModule, ...Deno.args];
  const { code } = await new Deno.Command(Deno.execPath(), { args, signal }).spawn().status;
  // The other process has already said what went wrong.
  if (code !== 0 && !signal?.aborted) Deno.exit(code);
}
