import { loadTexture } from "../../assets/textures.ts";
import { unescapeUrl } from "../../assets/url.ts";
import { messageOf, OdoriError } from "../../errors.ts";
import { loadDecoder } from "../../geometry/meshopt.ts";
import type { LoadContext } from "../../load_context.ts";
import type { Texture } from "../../material.ts";
import { checkJson } from "./check_json.ts";
import { checkSizes } from "./check_sizes.ts";
import { openContainer } from "./container.ts";
import { checkExtensions, withImageSource } from "./extensions.ts";
import { BufferUtils, EXTENSIONS, Logger, WebIO } from "./library.ts";
import type { Document, GLTF, GltfTexture } from "./library.ts";

/** A parsed glTF. */
export interface Gltf {
  readonly json: GLTF.IGLTF;
  readonly document: Document;
  /** Reads and decodes an image, once. A failure is a warning. */
  loadImage(texture: GltfTexture): Promise<Texture>;
}

const MESHOPT = "EXT_meshopt_compression";
const DRACO = "KHR_draco_mesh_compression";
const DATA_URI = /^data:/i;

/** Parses a glTF or GLB. Every file that it names is read through `context`, and never by the library. */
export async function readDocument(bytes: Uint8Array, context: LoadContext): Promise<Gltf> {
  const { json, binary } = openContainer(bytes, context.file);
  checkJson(json, context.file);
  checkExtensions(json, context);
  const buffers = await Promise.all((json.buffers ?? []).map(({ uri }, index) => {
    if (uri === undefined) return index === 0 ? binary : undefined;
    return DATA_URI.test(uri) ? decodeDataUri(uri, context.file) : readBuffer(unescapeUrl(uri), context);
  }));
  checkSizes(json, buffers, context);
  const document = await toDocument(json, buffers, context);
  return { json, document, loadImage: imageLoader(json, document, buffers, context) };
}

async function readBuffer(path: string, { file, readAsset }: LoadContext): Promise<Uint8Array> {
  try {
    return await readAsset(path);
  } catch (cause) {
    if (!(cause instanceof OdoriError)) throw cause;
    throw new OdoriError(cause.code, `needs a buffer that cannot be read: ${cause.message}`, { file, cause });
  }
}

function decodeDataUri(uri: string, file: string): Uint8Array {
  try {
    // The copy is a plain array, where the library may give a pooled Node buffer.
    return new Uint8Array(BufferUtils.createBufferFromDataURI(uri));
  } catch (cause) {
    throw new OdoriError("format", "has a data URI that is not valid base64", { file, cause });
  }
}

async function toDocument(
  json: GLTF.IGLTF,
  buffers: (Uint8Array | undefined)[],
  context: LoadContext,
): Promise<Document> {
  const compressed = json.bufferViews?.some(({ extensions }) => extensions?.[MESHOPT]);
  const hasDraco = json.meshes?.some(({ primitives }) => primitives?.some(({ extensions }) => extensions?.[DRACO]));
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(EXTENSIONS)
    .registerDependencies(compressed ? { "meshopt.decoder": await loadDecoder() } : {})
    .registerDependencies(hasDraco ? { "draco3d.decoder": await (await import("./draco.ts")).loadDraco() } : {});
  // Buffers go by their index, images are left for `loadImage`, and cameras are not read.
  const resources = Object.fromEntries(buffers.map((bytes, index) => [index, bytes ?? new Uint8Array()]));
  const trimmed: GLTF.IGLTF = {
    ...json,
    asset: { version: "2.0" },
    extensionsUsed: [
      ...json.extensionsUsed?.filter((name) => name !== MESHOPT && name !== DRACO) ?? [],
      ...compressed ? [MESHOPT] : [],
      ...hasDraco ? [DRACO] : [],
    ],
    extensionsRequired: [],
    buffers: json.buffers?.map((buffer, index) => ({ ...buffer, uri: String(index) })),
    images: json.images?.map(() => ({ uri: "" })),
    textures: json.textures?.map(withImageSource),
    accessors: json.accessors?.map(withSparseOffsets),
    cameras: [],
  };
  try {
    return await io.readJSON({ json: trimmed, resources: resources as Record<string, Uint8Array<ArrayBuffer>> });
  } catch (cause) {
    throw new OdoriError("format", `is not valid glTF: ${messageOf(cause)}`, { file: context.file, cause });
  }
}

/** Where a sparse part gives no offset, the library would take the accessor's own. */
function withSparseOffsets(accessor: GLTF.IAccessor): GLTF.IAccessor {
  if (!accessor.sparse) return accessor;
  const { count, indices, values: { bufferView, byteOffset = 0 } } = accessor.sparse;
  return { ...accessor, sparse: { count, indices: { byteOffset: 0, ...indices }, values: { bufferView, byteOffset } } };
}

function imageLoader(
  { images = [], bufferViews = [] }: GLTF.IGLTF,
  document: Document,
  buffers: (Uint8Array | undefined)[],
  context: LoadContext,
): Gltf["loadImage"] {
  const indices = new Map(document.getRoot().listTextures().map((texture, index) => [texture, index]));
  const inside = new Map<string, GLTF.IImage>();
  const readInside = ({ uri = "", bufferView }: GLTF.IImage): Uint8Array => {
    if (bufferView === undefined) return uri ? decodeDataUri(uri, context.file) : new Uint8Array();
    const { buffer, byteOffset = 0, byteLength } = bufferViews[bufferView];
    return buffers[buffer]?.subarray(byteOffset, byteOffset + byteLength) ?? new Uint8Array();
  };
  const embedded: LoadContext = { ...context, readAsset: (path) => Promise.try(readInside, inside.get(path)!) };

  return (texture) => {
    const index = indices.get(texture)!;
    const { uri, name } = images[index];
    if (uri && !DATA_URI.test(uri)) return loadTexture(unescapeUrl(uri), context);
    const path = `image ${index}${name ? ` (${name})` : ""}`;
    inside.set(path, images[index]);
    return loadTexture(path, embedded);
  };
}
