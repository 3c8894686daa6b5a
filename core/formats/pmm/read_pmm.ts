import type { ReadContext } from "../../load_context.ts";
import type { Vec3 } from "../../math.ts";
import { completeMotion } from "../../motion.ts";
import type { CameraTracks, Motion } from "../../motion.ts";
import { BinaryReader } from "../binary_reader.ts";
import { mirrorPoint, mirrorPoints, mirrorTurn } from "../mmd/mirror.ts";
import { decodeName } from "../mmd/names.ts";
import { bytesAt, curvesAt, FIELDS, framesOf, parentsAt, readKeyLists, readPath } from "./key_lists.ts";
import type { ParentKey, Project, ProjectAccessory, ProjectModel } from "./project.ts";
import { OLD_NAME_BYTES, readProjectModel } from "./read_model.ts";
import type { RigFinder } from "./read_model.ts";
import { withOldEnding } from "./read_old_ending.ts";
import { readEnding, readSettings } from "./read_settings.ts";

const SIGNATURE = /^Polygon Movie maker (\d{4})/;
const ACCESSORY_NAME_BYTES = 100;

/** Reads an MMD project of version 1 or 2. Its motions still need mending. */
export async function readPmm(bytes: Uint8Array, context: ReadContext, find: RigFinder): Promise<Project> {
  const reader = new BinaryReader(bytes, context), version = Number(SIGNATURE.exec(decodeName(reader.bytes(30)))?.[1]);
  if (Number.isNaN(version)) reader.fail("this is not an MMD project", 0);
  if (version !== 1 && version !== 2) reader.fail(`is a project of version ${version}, and only 1 and 2 are known`, 20);
  const size: Project["size"] = [reader.i32(), reader.i32()];
  reader.take(version === 1 ? 15 : 16);

  const count = reader.u8(), models: ProjectModel[] = [];
  if (version === 1) reader.take(count * OLD_NAME_BYTES);
  while (models.length < count) models.push(await readProjectModel(reader, version, find));
  const { camera, cameraParents, keyIds } = readCamera(reader, version), light = readLight(reader);
  const accessories = readAccessories(reader, version);
  const start = {
    version,
    size,
    models,
    accessories,
    camera: completeMotion({}),
    cameraParents,
    ...readSettings(reader),
  };
  const project: Project = version === 1 ? withOldEnding(start, reader, keyIds) : { ...start, ...readEnding(reader) };
  const { selfShadow } = project;
  return { ...project, camera: completeMotion({ camera, light, ...selfShadow && { selfShadow } }) };
}

/** The same values as a VMD's, in another order. */
function readCamera(
  reader: BinaryReader,
  version: number,
): { camera: CameraTracks; cameraParents: ParentKey[]; keyIds: number[] } {
  reader.section = "camera keys";
  const parent = FIELDS + 28, curves = version === 1 ? parent : parent + 8;
  const [keys] = readKeyLists(reader, 1, curves - FIELDS + 30), frames = framesOf(keys);
  reader.take(37);
  const camera = {
    distance: keys.eased(keys.floats(FIELDS, 1).map((distance) => 0 - distance), curvesAt(curves + 16)),
    target: keys.eased(mirrorPoints(keys.floats(FIELDS + 4, 3)), curvesAt(curves, 3)),
    angles: keys.eased(mirrorPoints(keys.floats(FIELDS + 16, 3)), curvesAt(curves + 12)),
    orthographic: keys.stepped(bytesAt(keys, curves + 24)),
    fov: keys.eased(keys.numbers((view, at) => view.getInt32(at + curves + 25, true)), curvesAt(curves + 20)),
  };
  const parents = version === 1 ? [] : parentsAt(keys, parent);
  const keyIds = Array.from(keys.numbers((view, at) => view.getInt32(at - 4, true))).with(0, 0);
  return { camera, cameraParents: frames.map((frame, key) => ({ frame, parent: parents[key] })), keyIds };
}

function readLight(reader: BinaryReader): Motion["light"] {
  reader.section = "light keys";
  const [keys] = readKeyLists(reader, 1, 25);
  reader.take(24);
  return {
    color: keys.linear(keys.floats(FIELDS, 3)),
    direction: keys.linear(mirrorPoints(keys.floats(FIELDS + 12, 3))),
  };
}

function readAccessories(reader: BinaryReader, version: number): ProjectAccessory[] {
  reader.section = "accessories";
  reader.take(5);
  const count = reader.u8();
  reader.take(count * ACCESSORY_NAME_BYTES);
  return Array.from({ length: count }, () => {
    reader.take(1 + ACCESSORY_NAME_BYTES);
    const path = readPath(reader), drawOrder = reader.u8(), [list] = readKeyLists(reader, 1, 39);
    const showing = bytesAt(list, FIELDS), parents = parentsAt(list, FIELDS + 1), shadows = bytesAt(list, FIELDS + 37);
    const places = list.floats(FIELDS + 9, 7);
    const keys = framesOf(list).map((frame, key) => {
      const vector = (at: number): Vec3 => [...places.subarray(key * 7 + at, key * 7 + at + 3)] as Vec3;
      return {
        frame,
        parent: parents[key],
        // One bit for visibility, and seven for transparency in hundredths.
        visible: (showing[key] & 1) === 1,
        opacity: Math.max(100 - (showing[key] >> 1), 0) / 100,
        position: mirrorPoint(vector(0)),
        angles: mirrorTurn(vector(3)),
        scale: places[key * 7 + 6],
        groundShadow: shadows[key] !== 0,
      };
    });
    reader.take(38);
    return { path, drawOrder, keys, additive: version > 1 && reader.u8() !== 0 };
  });
}
