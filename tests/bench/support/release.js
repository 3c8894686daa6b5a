// The release that the whole job is measured against, taken from this repository's history.
import assert from "node:assert/strict";
import path from "node:path";
import { scratchFolder } from "../../support/scratch.js";
import { corpus, GENE, MIKU, ROOT } from "../../support/shared.js";

export const BASELINE = "70d55bd";

/** A model that is heavier than the corpus has, if the environment names one. */
export const HEAVY = Deno.env.get("ODORI_HEAVY_MODEL");

export const MODELS = Object.entries({ Gene: GENE, "Appearance Miku": MIKU, ...HEAVY && { "the heavy model": HEAVY } });

/** Five folders of real models, which hold two each. */
export const MODEL_FOLDERS = ["gene", "appearance-miku", "uka", "glasses", "mmdagent-mei"].map((name) =>
  corpus(`mmd/${name}`)
);

/** A scratch folder, and the `roots` of today's code (`ours`) and of the release (`other`). */
export function checkOutRelease() {
  const scratch = scratchFolder(), other = scratch.path("release");
  Deno.mkdirSync(other);
  const script = 'git archive "$0" | tar -x -C "$1"';
  const { success } = new Deno.Command("sh", { args: ["-c", script, BASELINE, other], cwd: ROOT }).outputSync();
  assert.ok(success, `git has no commit ${BASELINE}: this benchmark needs a clone with its history`);
  return Object.assign(scratch, { roots: { ours: path.resolve(ROOT), other } });
}

/** What `make` gives for each side's root and name, by that name. */
export const bySide = (roots, make) =>
  Object.fromEntries(Object.entries(roots).map(([side, root]) => [side, make(root, side)]));
