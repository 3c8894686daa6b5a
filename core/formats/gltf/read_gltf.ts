import { parsePath } from "../../assets/source.ts";
import { withOpenSky } from "../../geometry/skies.ts";
import { withTangents } from "../../geometry/tangents.ts";
import type { LoadContext } from "../../load_context.ts";
import { completeModel } from "../../model.ts";
import type { Model } from "../../model.ts";
import { withExpressions } from "../vrm/expression_morphs.ts";
import { readExpressions } from "../vrm/expressions.ts";
import { readOutlineWidths } from "../vrm/outline_widths.ts";
import { readVrmRig } from "../vrm/read_vrm.ts";
import { readTerms } from "../vrm/terms.ts";
import { asVrmAnimation, isVrmAnimation } from "../vrm/vrma.ts";
import { readClips } from "./clips.ts";
import { joinParts } from "./join_parts.ts";
import { readLights } from "./lights.ts";
import { Surfaces } from "./materials.ts";
import { readMorphs } from "./morphs.ts";
import { readDocument } from "./read_document.ts";
import { readParts } from "./scene.ts";
import { NodeSkeleton } from "./skeleton.ts";

/** Reads a glTF, GLB or VRM with its buffers and images. */
export async function readGltf(bytes: Uint8Array, context: LoadContext): Promise<Model> {
  const gltf = await readDocument(bytes, context);
  const isAnimation = isVrmAnimation(gltf.json);
  const skeleton = new NodeSkeleton(gltf, context);
  const surfaces = new Surfaces(gltf, context);
  const { mesh, materials, sources, firstVertices } = joinParts(
    isAnimation ? [] : readParts(gltf.document, { skeleton, surfaces }, context),
  );
  await readOutlineWidths(mesh, firstVertices);
  const lights = readLights(gltf.document, skeleton, context);
  const expressions = readExpressions(gltf.json), vrm = readVrmRig(gltf.json, skeleton.bones, context);
  const { morphs, names } = readMorphs(firstVertices, skeleton, expressions.map(({ name }) => name));
  const morphNames = gltf.document.getRoot().listNodes().map((node) => names.get(node));
  const madeOn = {
    bones: skeleton.bones,
    ...vrm.roles && { roles: vrm.roles },
    ...!isAnimation && { bindsByName: true },
  };
  const clips = readClips(gltf.document, { skeleton, morphNames: names }, context).map((clip) => ({
    ...clip,
    skeleton: madeOn,
  }));
  if (mesh.extraUvs.length > 0 && morphs.some((morph) => morph.kind === "vertex" && morph.colors)) {
    context.warn(
      "Morphs will not change the vertex colours, since a second set of UVs is in use. Export it with one set",
    );
  }
  return await withTangents(withOpenSky(completeModel({
    format: "gltf",
    name: parsePath(context.file).at(-1)?.replace(/\.(gltf|glb|vrm)$/i, "") ?? "",
    comment: [gltf.json.asset.copyright || [], readTerms(gltf.json)].flat().join("\n"),
    mesh,
    materials,
    morphs: withExpressions(expressions, { morphs, morphNames, materials, sources, firstVertices }, context),
    bones: skeleton.bones,
    ...lights.length > 0 && { lights },
    ...vrm,
    clips: isAnimation ? clips.map((clip) => asVrmAnimation(clip, gltf.json)) : clips,
    textures: await surfaces.loadTextures(),
  })));
}
