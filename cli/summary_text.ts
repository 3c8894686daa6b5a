import { TRACK_KINDS } from "./summary.ts";
import type { ModelSummary, MotionSummary } from "./summary.ts";
import { counted } from "./terminal.ts";

/** A label and its lines. A row with no lines is left out. */
type SummaryRow = [label: string, lines: readonly string[]];

const LABEL_WIDTH = 16;
const ROLE_WIDTH = 25;
const TEXT_WIDTH = 80;

const TRACK_LABELS = { bones: "Bones", morphs: "Morphs", ik: "IK switches" };

/** A summary for people to read. */
export function summaryLines(summary: ModelSummary | MotionSummary): string[] {
  const rows = summary.kind === "model" ? modelRows(summary) : motionRows(summary);
  rows.push(["Warnings", summary.warnings]);
  const motions = summary.kind === "model" ? summary.motions ?? [] : [];
  return [
    summary.file,
    ...rows.flatMap(([label, lines]) =>
      lines.map((line, at) => `  ${(at === 0 ? label : "").padEnd(LABEL_WIDTH)}${line}`.trimEnd())
    ),
    ...motions.flatMap((motion) => ["", ...summaryLines(motion)]),
  ];
}

function modelRows(model: ModelSummary): SummaryRow[] {
  const { format, name, englishName, comment, englishComment, names, motions } = model;
  const number = (count: number): string => count.toLocaleString("en");
  const about: SummaryRow[] = [
    ["Model", [`${format.toUpperCase()}, ${model.metresPerUnit} m a unit`]],
    ["Name", wrap([...new Set([name, englishName])].filter(Boolean))],
    ["Mesh", [
      `${number(model.vertices)} ${model.vertices === 1 ? "vertex" : "vertices"}, ${
        counted(model.triangles, "triangle")
      }, ${counted(model.materials, "material")}, ${counted(model.textures, "texture")}`,
    ]],
    ["Rig", [
      `${counted(model.bones, "bone")}, ${counted(model.ikChains, "IK chain")}, ${counted(model.morphs, "morph")}`,
    ]],
    [
      "Physics",
      model.bodies > 0
        ? [`${number(model.bodies)} rigid ${model.bodies === 1 ? "body" : "bodies"}, ${counted(model.joints, "joint")}`]
        : model.springs
        ? [counted(model.springs, "spring bone")]
        : [],
    ],
    ["Humanoid", model.humanoid ? [counted(Object.keys(model.humanoid).length, "role")] : []],
  ];
  // With a motion, the question is what binds.
  return motions ? about : [
    ...about,
    clipsRow(model),
    ["Materials", wrap(names.materials.filter(Boolean))],
    ["Morphs", wrap(names.morphs)],
    [
      "Comment",
      (comment || englishComment).trim().replaceAll("\t", " ").split(/\r\n|\r|\n/).filter((line) => line.trim()),
    ],
  ];
}

function clipsRow({ clips = [] }: ModelSummary | MotionSummary): SummaryRow {
  return ["Clips", wrap(clips.map(({ name, duration }) => `${name} (${duration.toFixed(2)} s)`))];
}

/** Tracks that are retargeted do not go by their names, so what binds is not listed beside them. */
function trackRows(motion: MotionSummary, kind: typeof TRACK_KINDS[number]): SummaryRow[] {
  const { keys, bound, unbound, mapping: { bones = [], morphs = [] } = {} } = motion;
  const count = `${counted(motion[kind], "track")}, ${counted(keys[kind], "key")}`;
  if (kind !== "morphs" && bones.length > 0) {
    const lines = kind === "ik" ? [] : bones.map(({ role, from, to }) => `${role.padEnd(ROLE_WIDTH)}${from} → ${to}`);
    return [[TRACK_LABELS[kind], [count]], ["  retargeted", lines]];
  }
  const carried = kind === "morphs" ? morphs : [];
  return [
    [TRACK_LABELS[kind], [bound ? `${count}; ${bound[kind].length} bound` : count]],
    ["  bound", wrap(bound?.[kind] ?? [])],
    ["  retargeted", wrap(carried.map(({ from, to }) => `${from} → ${to}`))],
    ["  not bound", wrap(unbound?.[kind].filter((name) => !carried.some(({ from }) => from === name)) ?? [])],
  ];
}

function motionRows(motion: MotionSummary): SummaryRow[] {
  const { keys, mapping } = motion;
  const keyed = (count: number): string[] => count > 0 ? [counted(count, "key")] : [];
  return [
    ["Motion", [`frames 0-${motion.lastFrame} (${motion.duration.toFixed(2)} s)`]],
    ["Made for", motion.modelName ? [motion.modelName] : []],
    clipsRow(motion),
    ...TRACK_KINDS.filter((kind) => motion[kind] > 0).flatMap((kind) => trackRows(motion, kind)),
    ["Problem", mapping?.problem ? [mapping.problem] : []],
    ["Camera", keyed(keys.camera)],
    ["Light", keyed(keys.light)],
    ["Self shadow", keyed(keys.selfShadow)],
    ["Visibility", keyed(keys.visible)],
  ];
}

/** Names with commas between them, in lines that fit a terminal, where East Asian characters are twice as wide. */
function wrap(names: string[]): string[] {
  const widthOf = (text: string): number => text.replace(/[\u2e80-\uff60]/g, "..").length;
  const lines: string[] = [];
  names.forEach((name, index) => {
    const word = index < names.length - 1 ? `${name},` : name;
    if (index === 0 || widthOf(`${lines.at(-1)} ${word}`) > TEXT_WIDTH) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  });
  return lines;
}
