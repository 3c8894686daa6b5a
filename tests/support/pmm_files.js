// MMD projects of either version, written from the same plain description. Numbers are in MMD's own space.
import { encodeLegacy, f32, field, int } from "./mmd_files.js";

const ZERO = [0, 0, 0], LINEAR = [20, 20, 107, 107], NO_PARENT = [-1, 0];
const zeros = (count) => Array(count).fill(0);
const counted = (text) => [encodeLegacy(text).length, ...encodeLegacy(text)];
const list = (items, write) => [int(items.length), items.map(write)];
const parentOf = ({ parent = NO_PARENT }) => parent.map((value) => int(value));

/** Each track's first key, then the others. Ids run against time, so only their chain gives the order. */
function keyLists(tracks, write) {
  const idOf = (track, key) => key === 0 ? track : key < tracks[track].length ? 1000 * (track + 1) - key : 0;
  const record = (track, key) => [
    [tracks[track][key].frame ?? 0, key && idOf(track, key - 1), idOf(track, key + 1)].map((value) => int(value)),
    write(tracks[track][key]),
  ];
  const later = tracks.flatMap((keys, track) => keys.map((_, key) => [track, key]).slice(1).reverse());
  return [tracks.map((_, track) => record(track, 0)), list(later, (at) => [int(idOf(...at)), record(...at)])];
}

function modelBlock(model, index, isOld) {
  const { id = index, path, bones, morphs = {}, goals = [], display = [{}], order = index + 1 } = model;
  const slots = isOld ? [] : model.slots ?? [-1], count = (tracks) => Object.keys(tracks).length;
  const names = [bones, morphs].map((tracks) => list(Object.keys(tracks), counted));
  return [
    id,
    isOld ? [zeros(20), field(path, 256)] : [0, 0, field(path, 256), 0, names],
    isOld ? [] : [goals, slots].map((indices) => list(indices, (bone) => int(bone))),
    [order, 1, zeros(20), 2, 0, 0, zeros(8)],
    keyLists(Object.values(bones), ({ move = ZERO, turn = [0, 0, 0, 1], curve = LINEAR, physics = true }) => [
      [curve, LINEAR, LINEAR, LINEAR, f32(move, turn), 0, isOld ? [] : Number(!physics)],
    ]),
    keyLists(Object.values(morphs), ({ weight = 0 }) => [f32(weight), 0]),
    keyLists([display], ({ visible = true, ik = true, parents = {} }) => [
      [Number(visible), goals.map(() => Number(ik)), slots.map((bone) => parentOf({ parent: parents[bone] })), 0],
    ]),
    zeros(count(bones) * (isOld ? 34 : 31) + count(morphs) * 4 + goals.length + slots.length * 16),
    isOld ? [] : [Number(!!model.additive), f32(model.edge ?? 1), 1, order],
  ];
}

function accessoryBlock({ path, keys = [{}], order, additive = false }, index, isOld) {
  const key = ({ visible = true, clear = 0, at = ZERO, angles = ZERO, scale = 1, ...rest }) => [
    [clear << 1 | visible, parentOf(rest), f32(at, angles, scale), 1, 0],
  ];
  return [
    index,
    zeros(100),
    field(path, 256),
    order ?? index,
    keyLists([keys], key),
    zeros(38),
    isOld ? [] : +additive,
  ];
}

export function buildPmm({ version = 2, size = [64, 48], models = [], accessories = [], camera = [{}], ...rest }) {
  const { light = [{}], gravity = [{}], selfShadow = [{}], sound = "", picture = "", black = false } = rest;
  const isOld = version === 1, ones = (owners) => owners.map(() => 1);
  const pull = ({ strength = 9.8, direction = [0, -1, 0] }) => f32(strength, direction);
  const shadowKeys = keyLists([selfShadow], ({ mode = 1 }) => [mode, f32(0.01), 0]);
  const ending = isOld
    ? [
      [[...models, ...accessories].map(({ additive }) => Number(!!additive)), f32(1), 1],
      [1, models.map(({ edge = 1 }) => f32(edge))],
      [1, 2, pull(gravity[0]).slice(0, 4), int(10), pull(gravity[0]).slice(4), 0],
      [1, 1, f32(0.01), ones(models), 1, shadowKeys, 1, zeros(12), 1, Number(black)],
      [1, parentOf(camera[0]), list(camera.slice(1), (key, at) => [int(999 - at), parentOf(key)]), zeros(77)],
    ]
    : [
      [1, 2, zeros(21), keyLists([gravity], (key) => [0, int(10), pull(key), 0])],
      [1, f32(0.01), shadowKeys, zeros(12), Number(black), zeros(74), 1, zeros(5)],
    ];
  return Uint8Array.from([
    [field(`Polygon Movie maker 000${version}`, 30), size.map((side) => int(side)), zeros(isOld ? 15 : 16)],
    [models.length, isOld ? zeros(20 * models.length) : [], models.map((model, at) => modelBlock(model, at, isOld))],
    keyLists([camera], ({ distance = -45, target = [0, 10, 0], angles = ZERO, fov = 30, ...key }) => [
      [f32(distance, target, angles), isOld ? [] : parentOf(key), Array(6).fill(LINEAR), 0, int(fov), 0],
    ]),
    zeros(37),
    keyLists([light], ({ color = [0.6, 0.6, 0.6], direction = [-0.5, -1, 0.5] }) => [f32(color, direction), 0]),
    [zeros(24 + 5), accessories.length, zeros(100 * accessories.length)],
    accessories.map((accessory, index) => accessoryBlock(accessory, index, isOld)),
    [
      zeros(28),
      1,
      field(sound, 256),
      zeros(12 + 256 + 4 + 12),
      field(picture, 256),
      1,
      0,
      0,
      0,
      zeros(8),
      int(1),
      f32(1),
    ],
    ending,
  ].flat(Infinity));
}

const MODEL = "C:\\MMD\\UserFile\\Model\\a.pmx";
const ARM = [{}, { frame: 10, move: [10, 0, 0], curve: [127, 0, 127, 0] }, { frame: 20, move: [10, 4, 2] }];

/** A project of the puppet of tests/cli/support/files.js that uses every kind of key that both versions have. */
export const SHOW = {
  models: [{
    id: 5,
    path: MODEL,
    bones: { センター: ARM, 髪: [{}], 髪先: [{}] },
    morphs: { "=上": [{}, { frame: 8, weight: 1 }], 右: [{}] },
    display: [{}, { frame: 25, visible: false }],
    edge: 2,
  }],
  accessories: [
    { path: "UserFile\\Accessory\\board.x", keys: [{ at: [-20, 0, 5] }] },
    {
      path: "D:\\props\\board.x",
      additive: true,
      keys: [
        { parent: [5, 0], at: [0, 1, -3], scale: 0.5 },
        { frame: 20, parent: [5, 0], at: [0, 5, -3], angles: [0, 0, 3 * Math.PI], scale: 0.5, clear: 80 },
      ],
    },
  ],
  camera: [{}, { frame: 10, distance: -65 }, { frame: 20, distance: -65, target: [0, 0, 0], parent: [5, 0] }],
  light: [{}, { frame: 20, color: [1, 0.2, 0.2] }],
  selfShadow: [{}, { frame: 5, mode: 0 }],
  gravity: [{ strength: 4.9, direction: [0, 0, 2] }],
  black: true,
};
