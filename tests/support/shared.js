import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The project's root folder. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of real models, references and peers. */
export const SHARED = path.resolve(ROOT, Deno.env.get("ODORI_SHARED") ?? "../shared");

export const hasShared = existsSync(path.join(SHARED, "corpus"));

if (!hasShared && Deno.env.get("ODORI_REQUIRE_SHARED")) {
  throw new Error(`The tests that need ${SHARED} would be ignored, since it has no corpus`);
}

/** The path of a corpus file, such as `mmd/gene/Gene_light.pmx`. */
export const corpus = (name) => path.join(SHARED, "corpus", name);

/** The same for the second corpus, which has VRM, VRMA, BVH and FBX. */
export const corpus2 = (name) => path.join(SHARED, "corpus-2", name);

export const GENE = corpus("mmd/gene/Gene_light.pmx");
export const MIKU = corpus("mmd/appearance-miku/index.pmx");
export const MEI = corpus("mmd/mmdagent-mei/mei/mei.pmd");
export const UKA = corpus("mmd/uka/MS_Uka.pmx");
export const WAVEFILE = corpus("mmd/wavefile/wavefile_v2.vmd");
export const WAVEFILE_CAMERA = corpus("mmd/wavefile/wavefile_camera.vmd");

/** The paths of the corpus files whose names match `pattern`, sorted. */
export function corpusFiles(pattern) {
  return readdirSync(corpus(""), { recursive: true }).filter((name) => pattern.test(name)).sort().map(corpus);
}

/** A test that needs the shared folder, and is reported as ignored without it. */
export function sharedTest(name, fn) {
  Deno.test({ name, ignore: !hasShared, fn });
}
