// Small files that use every section and every kind of record, as descriptions for the builders in mmd_files.js.

const LEG = [
  { name: "センター", position: [0, 8, 0] },
  { name: "左足", parent: 0, position: [1, 8, 0] },
  { name: "左ひざ", parent: 1, position: [1, 4, -0.25] },
  { name: "左足首", parent: 2, position: [1, 1, 0] },
];

const PHYSICS = {
  bodies: [
    { name: "腰", bone: 0, shape: 1, size: [1, 2, 3], position: [0, 8, 0.5], rotation: [0.25, 0.5, 0.75], group: 1 },
    { name: "髪", bone: 5, shape: 2, size: [0.5, 1, 0], position: [0, 7, 1], mode: 1, mass: 2, mask: 0xfffd },
  ],
  joints: [{
    name: "髪",
    position: [0, 8, 1],
    rotation: [0.25, 0.5, 0.75],
    move: [[-1, 1, -0.25], [2, 0, 0.5]],
    turn: [[-0.25, -0.5, -0.75], [1, 1.25, 1.5]],
    springs: [[1, 2, 3], [4, 5, 6]],
  }],
};

export const FULL_PMX = {
  version: 2.1,
  extraUvs: 1,
  name: "見本",
  englishName: "Sample",
  comment: "説明",
  englishComment: "A comment that is long enough to pass for one of the real ones, which hold the terms of use.",
  vertices: [
    { position: [-1, 0, 1], uv: [0.25, 0.75], extra: [[1, 2, 3, 4]], edge: 0.5 },
    { position: [0, 9, 2], kind: 1, bones: [1, 2], weights: [0.25] },
    { position: [1, 0, 3], kind: 2, bones: [0, 1, 2, -1], weights: [0.5, 0.25, 0.25, 0] },
    { position: [2, 4, 0], kind: 3, bones: [1, 2], weights: [0.5], sdef: [1, 4, 0.5, 1, 5, 0.25, 1, 3, 0.75] },
    { position: [3, 0, 0], kind: 4, bones: [0, 1, 2, 3], weights: [0.25, 0.25, 0.25, 0.25] },
  ],
  indices: [0, 1, 2, 2, 3, 4],
  textures: ["tex\\肌.png", "sphere.spa", "ramp.bmp"],
  materials: [
    {
      name: "肌",
      indexCount: 3,
      texture: 0,
      sphere: 1,
      sphereMode: 2,
      sharedToon: 2,
      flags: 0x15,
      power: 8,
      memo: "メモ",
    },
    { name: "服", indexCount: 3, toon: 2, flags: 0x0a, diffuse: [1, 0.5, 0.25, 0.75], edgeSize: 2 },
  ],
  bones: [
    ...LEG,
    {
      name: "左足ＩＫ",
      position: [1, 1, 0],
      ik: { effector: 3, links: [{ bone: 2, min: [-3, -0.5, -0.25], max: [-0.125, 1, 2] }, { bone: 1 }] },
    },
    { name: "髪", englishName: "hair", parent: 0, position: [0, 8, 1], tail: [0, -2, 0.5], flags: 0x100a, layer: 2 },
    {
      name: "捩",
      parent: 1,
      position: [1, 6, 0],
      append: { bone: 2, ratio: -0.5, flags: 0x380 },
      axis: [0, 0, 1],
      axes: [[0, 0, -1], [1, 0, 0]],
      external: 7,
    },
  ],
  morphs: [
    { name: "あ", panel: 3, offsets: [[1, 1, 2, 3], [4, 0, 1, 0]] },
    { name: "UV", kind: 3, offsets: [[0, 0.5, 0.25, 0, 0]] },
    { name: "UV1", kind: 4, offsets: [[2, 1, 2, 3, 4]] },
    { name: "骨", kind: 2, offsets: [[1, 1, 2, 3, 0.5, 0.5, 0.5, 0.5]] },
    { name: "色", kind: 8, offsets: [[-1, 1, ...Array.from({ length: 28 }, (_, at) => at / 32)]] },
    { name: "組", kind: 0, offsets: [[0, 0.5], [3, 1]] },
    { name: "択", kind: 9, offsets: [[0, 1], [1, 1]] },
    { name: "衝", kind: 10, offsets: [[1, 1, 1, 2, 3, 4, 5, 6]] },
  ],
  groups: [{ name: "Root", special: 1, items: [[0, 0], [1, 2]] }],
  ...PHYSICS,
};

export const FULL_PMD = {
  name: "見本",
  comment: "説明",
  vertices: [
    { position: [-1, 0, 1], bones: [1, 2], weight: 25, noEdge: 1 },
    { position: [0, 9, 2], uv: [0.25, 0.75] },
    { position: [1, 0, 3] },
  ],
  indices: [0, 1, 2, 2, 1, 0],
  materials: [
    { indexCount: 3, texture: "ソ.bmp*s.spa", toon: 2, edge: 1 },
    { indexCount: 3, texture: "s.sph", toon: 0, diffuse: [1, 1, 1, 0.98] },
  ],
  bones: [
    ...LEG,
    { name: "左足ＩＫ", type: 2, position: [1, 1, 0] },
    { name: "髪", parent: 0, position: [0, 8, 1] },
    { name: "左目", type: 5, ikField: 5, parent: 0 },
    { name: "左目先", type: 7, parent: 6 },
    { name: "捩", type: 8, tail: 5, parent: 0, position: [0, 8, -1] },
    { name: "捩1", type: 9, tail: 8, ikField: 25, parent: 0 },
  ],
  chains: [{ goal: 4, effector: 3, links: [2, 1] }],
  morphs: [
    { name: "base", offsets: [[2, 1, 0, 3], [1, 0, 9, 2]] },
    { name: "あ", panel: 3, offsets: [[0, 1, 2, 3]] },
  ],
  shownMorphs: [1],
  groups: ["足\n"],
  shownBones: [[1, 1]],
  english: { name: "Sample", names: ["center", ...Array(9).fill(""), "a"], groups: ["Legs"] },
  toons: ["own.bmp"],
  ...PHYSICS,
};

const CURVES = [[1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 12], [13, 14, 15, 16], [17, 18, 19, 20], [21, 22, 23, 24]];

export const FULL_VMD = {
  modelName: "見本",
  bones: [
    { name: "センター", translation: [0, 0, 0] },
    { name: "髪", frame: 3, physics: false },
    {
      name: "センター",
      frame: 15,
      translation: [1, -2, 3],
      rotation: [0.5, 0.5, 0.5, 0.5],
      curves: CURVES.slice(0, 4),
    },
    { name: "髪", frame: 6, physics: true },
    { name: "左足ＩＫ", frame: 10, translation: [0, 2, -1] },
  ],
  morphs: [{ name: "あ", weight: 0 }, { name: "あ", frame: 6, weight: 0.5 }, { name: "組", frame: 9 }],
  camera: [{}, {
    frame: 30,
    distance: -20,
    target: [1, 2, 3],
    angles: [0.25, 7, 0.5],
    curves: CURVES,
    fov: 45,
    orthographic: 1,
  }],
  light: [{ frame: 3, color: [1, 0.5, 0.25], direction: [1, -1, 0.5] }],
  selfShadow: [{ mode: 2, range: 0.0625 }, { frame: 12, mode: 0, range: 0 }],
  properties: [{ ik: [["左足ＩＫ", 1]] }, { frame: 24, visible: 0, ik: [["左足ＩＫ", 0]] }],
};

export const FULL_VPD = `Vocaloid Pose Data file

見本.osm;\t\t// 親ファイル名
2;\t\t\t\t// 総ポーズボーン数

Bone0{センター
  1.000000,-2.000000,3.000000;\t\t// trans x,y,z
  0.500000,0.500000,0.500000,0.500000;\t// Quaternion x,y,z,w
}

Bone1{左足
  0,0,0;
  0,0,0,1;
}

Morph0{あ
  0.25;
}
`;
