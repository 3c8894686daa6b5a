import { vec3 } from "../../../math.ts";
import type { Vec3 } from "../../../math.ts";
import type { Rig } from "../../../model.ts";
import { restTransform } from "../../../skeleton.ts";
import { uniqueNames } from "../unique_names.ts";
import { Document, KHRMaterialsUnlit, Logger, WebIO } from "../library.ts";
import type { Accessor, GLTF, Node } from "../library.ts";

/** A GLB in the making, in metres. Its first nodes are a rig's bones, in their order. */
export class GlbBuilder {
  readonly document = new Document().setLogger(new Logger(Logger.Verbosity.SILENT));
  readonly scene = this.document.createScene();
  readonly joints: Node[];
  /** Players bind tracks by name, so no two nodes may share one. */
  readonly unique = uniqueNames();
  readonly #buffer = this.document.createBuffer();

  constructor(readonly rig: Pick<Rig, "name" | "bones" | "metresPerUnit">) {
    const { bones, metresPerUnit } = rig;
    this.joints = bones.map(({ name }, bone) => {
      const { translation, rotation, scale } = restTransform(bones, bone);
      return this.document.createNode(this.unique(name || `bone ${bone}`)).setRotation(rotation).setScale(scale)
        .setTranslation(vec3.scale(translation, metresPerUnit, [0, 0, 0] as Vec3));
    });
    // A skin's joints must have one root.
    const root = this.document.createNode(this.unique(rig.name || "root"));
    bones.forEach(({ parent }, bone) => (this.joints[parent] ?? root).addChild(this.joints[bone]));
    this.document.getRoot().setDefaultScene(this.scene.addChild(root));
  }

  accessor(type: GLTF.AccessorType, values: Float32Array | Uint16Array | Uint32Array): Accessor {
    return this.document.createAccessor().setType(type).setArray(values as Float32Array<ArrayBuffer>).setBuffer(
      this.#buffer,
    );
  }

  /** The file, with `extensions` at its root. */
  async finish(extensions: Record<string, unknown> = {}): Promise<Uint8Array> {
    const io = new WebIO().setLogger(this.document.getLogger()).registerExtensions([KHRMaterialsUnlit]);
    const { json, resources } = await io.writeJSON(this.document, { format: "GLB" as never });
    json.asset.generator = "Odori";
    for (const [name, extension] of Object.entries(extensions)) {
      (json.extensionsUsed ??= []).push(name);
      (json.extensions ??= {})[name] = extension;
    }
    const chunks = [chunk("JSON", new TextEncoder().encode(JSON.stringify(json)), 0x20)];
    for (const bytes of Object.values(resources)) chunks.push(chunk("BIN\0", bytes, 0));
    const length = chunks.reduce((sum, { length }) => sum + length, 12);
    return new Uint8Array(await new Blob(["glTF", Uint32Array.of(2, length), ...chunks]).arrayBuffer());
  }
}

function chunk(type: string, bytes: Uint8Array, padding: number): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(8 + Math.ceil(bytes.length / 4) * 4).fill(padding);
  new DataView(whole.buffer).setUint32(0, whole.length - 8, true);
  whole.set(new TextEncoder().encode(type), 4);
  whole.set(bytes, 8);
  return whole;
}
