// Builds small PMX, PMD and VMD files from plain descriptions, in the files' own left-handed space. It shares no code
// with the readers and writers that it tests. Whatever a description leaves out gets a harmless default.

/** The bytes of `text` in a legacy encoding, found by searching what the platform's decoder gives. */
export function encodeLegacy(text, encoding = "shift_jis") {
  const decoder = new TextDecoder(encoding);
  return Uint8Array.from([...text].flatMap((character) => {
    if (character < "\x80") return [character.charCodeAt(0)];
    const table = tables[encoding] ??= twoByteCharacters(decoder);
    if (!table.has(character)) throw new Error(`${encoding} has no ${character}`);
    return table.get(character);
  }));
}

const tables = {};

function twoByteCharacters(decoder) {
  const table = new Map();
  for (let lead = 0xfe; lead >= 0x81; lead--) {
    for (let trail = 0x40; trail <= 0xfe; trail++) table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  return table;
}

// Each of these gives a list of bytes, and lists may nest.
export const int = (value, width = 4) => Array.from({ length: width }, (_, byte) => value >> byte * 8 & 255);
export const f32 = (...values) => [...new Uint8Array(Float32Array.from(values.flat()).buffer)];
const list = (records, write, width = 4) => [int(records.length, width), records.map(write)];

/** A fixed-width field that holds a string, as CP932, or raw bytes. */
export function field(name, width) {
  const bytes = typeof name === "string" ? encodeLegacy(name) : name;
  return Array.from({ length: width }, (_, at) => bytes[at] ?? 0);
}

/** Joins named sections into a file, whose `offsets` say where each one starts. */
function join(sections) {
  const offsets = {};
  let bytes = [];
  for (const [name, parts] of Object.entries(sections)) {
    offsets[name] = bytes.length;
    bytes = bytes.concat(parts.flat(Infinity));
  }
  return Object.defineProperty(Uint8Array.from(bytes), "offsets", { value: offsets });
}

const ZERO = [0, 0, 0];

/** Facing the camera: clockwise as seen from -Z. */
const TRIANGLE = [{ position: [-1, 0, 0] }, { position: [0, 2, 0] }, { position: [1, 0, 0] }];

const surface = ({ position = ZERO, normal = [0, 0, -1], uv = [0, 0] }) => f32(position, normal, uv);

function bodyFields(
  { group = 0, mask = 0xffff, shape = 0, size = [1, 1, 1], position = ZERO, rotation = ZERO, ...rest },
) {
  const { mass = 1, damping = [0.5, 0.5], restitution = 0, friction = 0.5, mode = 0 } = rest;
  return [group, int(mask, 2), shape, f32(size, position, rotation, mass, damping, restitution, friction), mode];
}

function jointFields(
  { position = ZERO, rotation = ZERO, move = [ZERO, ZERO], turn = [ZERO, ZERO], springs = [ZERO, ZERO] },
) {
  return f32(position, rotation, ...move, ...turn, ...springs);
}

/** A PMX file. By default, one triangle on one bone. `width` is that of every index. */
export function buildPmx({ version = 2, utf8 = false, extraUvs = 0, width = 2, softBodies = 0, ...parts } = {}) {
  const { vertices = TRIANGLE, indices = vertices.length >= 3 ? [0, 1, 2] : [], textures = [] } = parts;
  const { materials = indices.length ? [{}] : [], bones = [{ name: "センター" }], morphs = [], groups = [] } = parts;
  const { bodies = [], joints = [], name = "model", englishName = "", comment = "", englishComment = "" } = parts;
  const index = (value) => int(value, width);
  const text = (value) => {
    const bytes = utf8
      ? [...new TextEncoder().encode(value)]
      : value.split("").flatMap((unit) => int(unit.charCodeAt(0), 2));
    return [int(bytes.length), bytes];
  };
  const pmx = { index, text, names: ({ name = "", englishName = "" }) => [text(name), text(englishName)] };
  return join({
    header: [
      field("PMX ", 4),
      f32(version),
      8,
      +utf8,
      extraUvs,
      Array(6).fill(width),
      [name, englishName, comment, englishComment].map(text),
    ],
    vertices: list(vertices, (vertex) => pmxVertex(vertex, extraUvs, pmx)),
    indices: list(indices, index),
    textures: list(textures, text),
    materials: list(materials, (material) => pmxMaterial({ indexCount: indices.length, ...material }, pmx)),
    bones: list(bones, (bone) => pmxBone(bone, pmx)),
    morphs: list(morphs, (morph) => pmxMorph(morph, pmx)),
    "display groups": list(groups, ({ special = 0, items = [], ...group }) => {
      return [pmx.names(group), special, list(items, ([kind, item]) => [kind, index(item)])];
    }),
    "rigid bodies": list(bodies, (body) => [pmx.names(body), index(body.bone ?? 0), bodyFields(body)]),
    joints: list(
      joints,
      ({ type = 0, bodies = [0, 1], ...joint }) => [pmx.names(joint), type, bodies.map(index), jointFields(joint)],
    ),
    "soft bodies": version > 2 ? int(softBodies) : [],
  });
}

/** `weights` and `sdef` are the floats as the file has them: none for kind 0, one for kinds 1 and 3, else four. */
function pmxVertex(
  { kind = 0, bones = [0], weights = [], sdef = [], extra = [], edge = 1, ...vertex },
  extraUvs,
  { index },
) {
  const extras = Array.from({ length: extraUvs }, (_, channel) => f32(extra[channel] ?? [0, 0, 0, 0]));
  return [surface(vertex), extras, kind, bones.map(index), f32(weights, sdef, edge)];
}

function pmxMaterial(material, { index, text, names }) {
  const { diffuse = [1, 1, 1, 1], specular = ZERO, power = 0, ambient = [0.5, 0.5, 0.5], flags = 1 } = material;
  const { edgeColor = [0, 0, 0, 1], edgeSize = 1, texture = -1, sphere = -1, sphereMode = 0, toon = -1 } = material;
  const { sharedToon, memo = "", indexCount } = material;
  return [
    [names(material), f32(diffuse, specular, power, ambient), flags, f32(edgeColor, edgeSize)],
    [index(texture), index(sphere), sphereMode, sharedToon === undefined ? [0, index(toon)] : [1, sharedToon]],
    [text(memo), int(indexCount)],
  ];
}

/** `append` is `{bone, ratio, flags}`, and `ik` is `{effector, iterations, step, links: [{bone, min, max}]}`. */
function pmxBone(bone, { index, names }) {
  const { position = ZERO, parent = -1, layer = 0, flags = 0x1e, tail = -1, append, axis, axes, external, ik } = bone;
  const present = [[typeof tail === "number", 1], [append, append?.flags ?? 0x100], [axis, 0x400], [axes, 0x800], [
    external,
    0x2000,
  ], [ik, 0x20]];
  const link = ({ bone, min, max }) => [index(bone), min ? [1, f32(min, max)] : 0];
  return [
    [names(bone), f32(position), index(parent), int(layer)],
    int(present.reduce((sum, [part, bit]) => part ? sum | bit : sum, flags), 2),
    typeof tail === "number" ? index(tail) : f32(tail),
    append ? [index(append.bone), f32(append.ratio ?? 1)] : [],
    [f32(axis ?? []), f32(...axes ?? []), external ? int(external) : []],
    ik ? [index(ik.effector), int(ik.iterations ?? 40), f32(ik.step ?? 2), list(ik.links ?? [], link)] : [],
  ];
}

/** Each offset is `[index, ...floats]`; for kinds 8 and 10 it is `[index, byte, ...floats]`. */
function pmxMorph({ panel = 4, kind = 1, offsets = [], ...morph }, { index, names }) {
  const offset = ([target, ...rest]) => [index(target), kind === 8 || kind === 10 ? [rest.shift()] : [], f32(...rest)];
  return [names(morph), panel, kind, list(offsets, offset)];
}

/** A PMD file. `morphs` includes the base. The sections from `english` on are written up to the last that is given. */
export function buildPmd({ name = "model", comment = "", vertices = TRIANGLE, indices = [0, 1, 2], ...parts } = {}) {
  const { materials = [{}], bones = [{ name: "センター" }], chains = [], morphs = [], english, toons, bodies, joints } =
    parts;
  const { shownMorphs = [], groups = [], shownBones = [] } = parts;
  const u16 = (value) => int(value, 2);
  const optional = Object.entries({
    "English names": english
      ? [
        1,
        field(english.name ?? "", 20),
        field(english.comment ?? "", 256),
        english.names.map((text) => field(text, 20)),
        (english.groups ?? []).map((text) => field(text, 50)),
      ]
      : [0],
    "toon names": Array.from(
      { length: 10 },
      (_, toon) => field(toons?.[toon] ?? `toon${toon < 9 ? 0 : ""}${toon + 1}.bmp`, 100),
    ),
    "rigid bodies": list(bodies ?? [], (body) => [field(body.name ?? "", 20), u16(body.bone ?? 0), bodyFields(body)]),
    joints: list(
      joints ?? [],
      ({ name = "", bodies = [0, 1], ...joint }) => [
        field(name, 20),
        bodies.map((body) => int(body)),
        jointFields(joint),
      ],
    ),
  });
  return join({
    header: [field("Pmd", 3), f32(1), field(name, 20), field(comment, 256)],
    vertices: list(
      vertices,
      ({ bones = [0, 0], weight = 100, noEdge = 0, ...vertex }) => [surface(vertex), bones.map(u16), weight, noEdge],
    ),
    indices: list(indices, u16),
    materials: list(materials, ({ diffuse = [1, 1, 1, 1], power = 5, specular = ZERO, ambient = ZERO, ...rest }) => {
      const { toon = 255, edge = 0, indexCount = indices.length, texture = "" } = rest;
      return [f32(diffuse, power, specular, ambient), toon, edge, int(indexCount), field(texture, 20)];
    }),
    bones: list(bones, ({ name = "", parent = -1, tail = 0, type = 0, ikField = 0, position = ZERO }) => {
      return [field(name, 20), u16(parent), u16(tail), type, u16(ikField), f32(position)];
    }, 2),
    IK: list(chains, ({ goal, effector, iterations = 40, step = 0.5, links }) => {
      return [u16(goal), u16(effector), links.length, u16(iterations), f32(step), links.map(u16)];
    }, 2),
    morphs: list(morphs, ({ name = "", panel = 0, offsets }) => {
      return [
        field(name, 20),
        int(offsets.length),
        panel,
        offsets.map(([vertex, ...offset]) => [int(vertex), f32(offset)]),
      ];
    }, 2),
    "display groups": [
      list(shownMorphs, u16, 1),
      list(groups, (text) => field(text, 50), 1),
      list(shownBones, ([bone, group]) => [u16(bone), group]),
    ],
    ...Object.fromEntries(optional.slice(0, [english, toons, bodies, joints].findLastIndex(Boolean) + 1)),
  });
}

const STRAIGHT = [20, 20, 107, 107];

/** A VMD file. Names are strings or raw bytes, and curves are x1, y1, x2, y2, one for each channel. */
export function buildVmd({ old = false, modelName = "", bones = [], morphs = [], camera = [], ...parts } = {}) {
  const { light = [], selfShadow = [], properties = [] } = parts;
  return join({
    header: [field(`Vocaloid Motion Data ${old ? "file" : "0002"}`, 30), field(modelName, old ? 10 : 20)],
    "bone keys": list(bones, vmdBoneKey),
    "morph keys": list(morphs, ({ name, frame = 0, weight = 1 }) => [field(name, 15), int(frame), f32(weight)]),
    "camera keys": list(camera, ({ frame = 0, distance = -45, target = [0, 10, 0], angles = ZERO, ...rest }) => {
      const { curves = Array(6).fill(STRAIGHT), fov = 30, orthographic = 0 } = rest;
      return [
        int(frame),
        f32(distance, target, angles),
        curves.map(([x1, y1, x2, y2]) => [x1, x2, y1, y2]),
        int(fov),
        orthographic,
      ];
    }),
    "light keys": list(
      light,
      ({ frame = 0, color = [0.6, 0.6, 0.6], direction = [-0.5, -1, 0.5] }) => [int(frame), f32(color, direction)],
    ),
    "self-shadow keys": list(selfShadow, ({ frame = 0, mode = 1, range = 0.01 }) => [int(frame), mode, f32(range)]),
    "property keys": list(properties, ({ frame = 0, visible = 1, ik = [] }) => {
      return [int(frame), visible, list(ik, ([name, enabled]) => [field(name, 20), enabled])];
    }),
  });
}

function vmdBoneKey(
  { name, frame = 0, translation = ZERO, rotation = [0, 0, 0, 1], curves = Array(4).fill(STRAIGHT), physics },
) {
  const row = [0, 1, 2, 3].flatMap((point) => curves.map((curve) => curve[point]));
  const block = [0, 1, 2, 3].flatMap((shift) => field(row.slice(shift), 16));
  if (physics !== undefined) block.splice(2, 2, ...physics ? [0, 0] : [0x63, 0x0f]);
  return [field(name, 15), int(frame), f32(translation, rotation), block];
}
