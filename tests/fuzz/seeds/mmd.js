// Small MMD files that use every section and every kind of record.
import { f32, int, list, name, text, u16, u32, u8 } from "../mutate/fields.js";

/** Name, parent and position. */
const BONES = [
  ["センター", -1, [0, 8, 0]],
  ["左足", 0, [1, 8, 0]],
  ["左ひざ", 1, [1, 4, -0.2]],
  ["左足首", 2, [1, 1, 0]],
  ["左足ＩＫ", -1, [1, 1, 0]],
  ["髪", 0, [0, 12, 1]],
  ["捩", 5, [0, 10, 1]],
];
const CORNERS = [[-2, 0, 0], [2, 0, 0], [2, 8, 0], [-2, 8, 0], [0, 12, 1]];
const TRIANGLES = [0, 2, 1, 0, 3, 2, 3, 4, 2];

const vertexOf = (corner) => f32(...corner, 0, 0, -1, corner[0] / 4, corner[1] / 12);
const bodyOf = (
  mode,
) => [u8(mode), u16(0xfffe), u8(mode), f32(1, 1, 1, 0, 12 - mode, 1, 0, 0, 0.1, 1, 0.5, 0.5, 0, 0.5), u8(mode)];
const jointOf = () => f32(0, 11, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, 1, 1, 1, 0, 0, 0, 10, 10, 10);

export function pmxFields(random) {
  const utf8 = random.chance(0.5), width = random.pick([1, 2, 4]);
  const index = int(width), words = text(utf8 ? "utf8" : "utf16le");
  const weights = [
    [index(3)],
    [index(2, 3), f32(0.5)],
    [index(0, 1, 2, -1), f32(0.5, 0.25, 0.25, 0)],
    [index(0, 1), f32(0.5, 0, 8, 0, 0, 9, 0, 0, 7, 0)],
    [index(5, 6, 0, 1), f32(0.4, 0.4, 0.1, 0.1)],
  ];
  const material = (toon, count) => [
    [words("肌", "skin"), f32(1, 0.8, 0.7, 1, 0.1, 0.1, 0.1, 5, 0.5, 0.4, 0.3), u8(0x1f), f32(0, 0, 0, 1, 1)],
    [index(0, 0), u8(1 + random.below(3)), toon, words(""), u32(count)],
  ];
  const ik = [index(3), u32(20), f32(2), list([[index(2), u8(1), f32(-3.1, 0, 0, -0.01, 0, 0)], [index(1), u8(0)]])];
  const boneExtras = [
    [u16(0x001e), f32(0, 1, 0)],
    [u16(0x081b), index(2), f32(1, 0, 0, 0, 0, 1)],
    [u16(0x001b), index(3)],
    [u16(0x201b), index(-1), u32(0)],
    [u16(0x003f), index(-1), ik],
    [u16(0x041b), index(6), f32(0, 1, 0)],
    [u16(0x131b | random.pick([0, 0x80])), index(-1), index(1), f32(0.5)],
  ];
  const morphs = [
    ["あ", 1, [[index(0), f32(0, 1, 0)], [index(4), f32(1, 0, 0)]]],
    ["bone", 2, [[index(1), f32(0, 1, 0, 0.6, 0, 0, 0.8)]]],
    ["uv", 3, [[index(1), f32(0.1, 0.1, 0, 0)]]],
    ["uv1", 4, [[index(2), f32(0.1, 0.1, 0, 0)]]],
    ["tint", 8, [[index(-1), u8(0), f32(...Array(28).fill(0.5))], [index(0), u8(1), f32(...Array(28).fill(0.1))]]],
    ["push", 10, [[index(1), u8(0), f32(1, 0, 0, 0, 1, 0)]]],
    ["group", 0, [0, 1, 2, 3, 4, 5, 7].map((member) => [index(member), f32(0.5)])],
    ["flip", 9, [[index(0), f32(1)], [index(1), f32(1)]]],
  ];
  return [
    ["PMX ", f32(2.1), u8(8, +utf8, 1, ...Array(6).fill(width)), words("見本", "seed", "", "")],
    list(CORNERS.map((corner, kind) => [vertexOf(corner), f32(0, 0, 0, 0), u8(kind), weights[kind], f32(1)])),
    list(index(...TRIANGLES)),
    list(words("a.png")),
    list([material(u8(1, 0), 6), material([u8(0), index(0)], 3)]),
    list(BONES.map(([bone, parent, at], i) => [words(bone, ""), f32(...at), index(parent), u32(0), boneExtras[i]])),
    list(morphs.map(([morph, kind, offsets]) => [words(morph, ""), u8(1, kind), list(offsets)])),
    list([[words("Root", ""), u8(1), list([[u8(0), index(0)], [u8(1), index(0)]])]]),
    list([0, 5, 6].map((bone, mode) => [words("body", ""), index(bone), bodyOf(mode)])),
    list([0, 1].map((body) => [words("joint", ""), u8(0), index(body, body + 1), jointOf()])),
    list([]),
  ];
}

export function pmdFields() {
  const material = (
    texture,
    count,
  ) => [f32(1, 1, 1, 1, 5, 0, 0, 0, 0.5, 0.5, 0.5), u8(0, 1), u32(count), name(20, texture)];
  const types = [1, 9, 4, 4, 2, 8, 5];
  const morph = (title, panel, indices) => [
    name(20, title),
    u32(indices.length),
    u8(panel),
    indices.map((index) => [u32(index), f32(0, 1, 0)]),
  ];
  return [
    ["Pmd", f32(1), name(20, "見本"), name(256, "")],
    list(CORNERS.map((corner, index) => [vertexOf(corner), u16(index, index + 1), u8(50, 0)])),
    list(u16(...TRIANGLES)),
    list([material("a.png*b.sph", 6), material("", 3)]),
    list(BONES.map(([bone, parent, at], i) => [name(20, bone), u16(parent, 6), u8(types[i]), u16(4), f32(...at)]), 2),
    list([[u16(4, 3), u8(2), u16(20), f32(0.5), u16(2, 1)]], 2),
    list([morph("base", 0, [0, 4]), morph("あ", 3, [1])], 2),
    [list(u16(1), 1), list([name(50, "足")], 1), list([[u16(1), u8(1)]])],
    [u8(1), name(20, "seed"), name(256, ""), BONES.map(() => name(20, "bone")), name(20, "a"), name(50, "legs")],
    Array.from({ length: 10 }, () => name(100, "toon01.bmp")),
    list([0, 5, 6].map((bone, mode) => [name(20, "body"), u16(bone), bodyOf(mode)])),
    list([0, 1].map((body) => [name(20, "joint"), u32(body, body + 1), jointOf()])),
  ];
}

export function vmdFields() {
  const curves = (count) => u8(...Array.from({ length: count }, (_, at) => at % 16 < 8 ? 20 : 107));
  const keys = (record, names = [""]) => list(names.flatMap((each) => [0, 6, 3].map((frame) => record(frame, each))));
  return [
    [name(30, "Vocaloid Motion Data 0002"), name(20, "見本")],
    keys(
      (frame, bone) => [name(15, bone), u32(frame), f32(0, frame / 3, 0, frame / 20, 0, 0, 1), curves(64)],
      ["センター", "左足ＩＫ", "髪"],
    ),
    keys((frame, morph) => [name(15, morph), u32(frame), f32(0.3 + frame / 10)], ["あ", "group"]),
    keys((frame) => [u32(frame), f32(-45, 0, 10, 0, 0, frame / 10, 0), curves(24), u32(30), u8(0)]),
    keys((frame) => [u32(frame), f32(0.6, 0.6, 0.6, -0.5, -1, 0.5)]),
    keys((frame) => [u32(frame), u8(1), f32(0.01)]),
    keys((frame) => [u32(frame), u8(1), list([[name(20, "左足ＩＫ"), u8(+(frame < 6))]])]),
  ];
}
