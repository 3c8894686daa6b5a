import { parsePath } from "../../assets/source.ts";
import { withTangents } from "../../geometry/tangents.ts";
import type { LoadContext } from "../../load_context.ts";
import { completeModel } from "../../model.ts";
import type { Model } from "../../model.ts";
import { withExpressions } from "../vrm/expression_morphs.ts";
import { readExpressions } from "../vrm/expressions.ts";
import { readTerms } from "../vrm/terms.ts";
import { readRoles } from "../vrm/vrm_file.ts";
import { readClips } from "./clips.ts";
import { joinParts } from "./join_parts.ts";
import { Surfaces } from "./materials.ts";
import { readMorphs } from "./morphs.ts";
import { readDocument } from "./read_document.ts";
import { readParts } from "./scene.ts";
import { NodeSkeleton } from "./skeleton.ts";

/** Reads a glTF, GLB or VRM with its buffers and images. */
export async function readGltf(bytes: Uint8Array, context: LoadContext): Promise<Model> {
  const gltf = await readDocument(bytes, context);
  const skeleton = new NodeSkeleton(gltf, context);
  const surfaces = new Surfaces(gltf, context);
  const { mesh, materials, sources, firstVertices } = joinParts(
    readParts(gltf.document, { skeleton, surfaces }, context),
  );
  const expressions = readExpressions(gltf.json), roles = readRoles(gltf.json);
  const { morphs, names } = readMorphs(firstVertices, skeleton, expressions.map(({ name }) => name));
  const morphNames = gltf.document.getRoot().listNodes().map((node) => names.get(node));
  return await withTangents(completeModel({
    format: "gltf",
    name: parsePath(context.file).at(-1)?.replace(/\.(gltf|glb|vrm)$/i, "") ?? "",
    comment: [gltf.json.asset.copyright || [], readTerms(gltf.json)].flat().join("\n"),
    mesh,
    materials,
    morphs: withExpressions(expressions, { morphs, morphNames, materials, sources, firstVertices }, context),
    bones: skeleton.bones,
    ...roles && { roles },
    clips: readClips(gltf.document, { skeleton, morphNames: names }, context),
    textures: await surfaces.loadTextures(),
  }));
}
