import { radians } from "../../../core/math.ts";
import { FIXED_CAMERA, formatColor, parseColor, SCENE_SETTINGS, values } from "../../../core/scene/mod.ts";
import type { Sun, Vec3 } from "../../../mod.ts";
import { lineUp } from "../cast_edits.ts";
import { hasHead } from "../contents.ts";
import { baseName } from "../dom.ts";
import type { Editor } from "../editor.ts";
import { t } from "../language.ts";
import { rounded } from "../viewpoint.ts";
import { pickFile } from "./new_values.ts";
import type { Field, Rows } from "./rows.ts";
import { addGroup, groupsOf } from "./setting_rows.ts";
import type { SettingOwner } from "./slot.ts";

/** These come first, and start unfolded. */
const COMMON_GROUPS = ["Camera", "Backdrop", "Light", "Shadows", "Look", "Sound"];

/** Rows that no plain control would do for, ahead of their group's others. */
const CUSTOM_ROWS: Record<string, (rows: Rows, editor: Editor) => void> = {
  Camera: addLens,
  Light: addSun,
  Backdrop: addBackground,
};

export function sceneOwner(editor: Editor): SettingOwner {
  const { viewpoint, transport } = editor;
  return {
    ...{ settings: SCENE_SETTINGS, prefix: "", get: () => editor.scene },
    async edit(changes, what): Promise<void> {
      // The user's own camera, or another frame, would hide what has just been set.
      if (["camera", "turntable", ...FIXED_CAMERA].some((key) => key in changes)) viewpoint.release("scene");
      await editor.edit(lineUp(editor.scene, changes, (index) => hasHead(editor.live.contents!.actors[index])), what);
      if (typeof changes.frame === "number") transport.step(changes.frame - transport.frame);
    },
  };
}

export function fillSceneTab(rows: Rows, editor: Editor): void {
  if (!editor.viewpoint.shown) return rows.note(t("There is no scene yet."));
  const owner = sceneOwner(editor);
  // Physics is beside the models that it moves.
  for (const group of groupsOf(owner, COMMON_GROUPS).keys().filter((group) => group !== "Simulation")) {
    const folder = rows.folder(t(group), { expanded: COMMON_GROUPS.includes(group) });
    CUSTOM_ROWS[group]?.(folder, editor);
    addGroup(folder, group, [owner], editor);
  }
}

function addLens(rows: Rows, { viewpoint, viewpoint: { controls } }: Editor): void {
  const fov = { get: () => viewpoint.shown!.camera.fov, set: (fov: number) => controls.take({ fov }) };
  rows.input(t("Lens, °"), fov, { min: 5, max: 120, step: 1 });
  rows.switch(t("Orthographic"), {
    get: () => (controls.camera ?? viewpoint.shown!.camera).orthographicHeight !== undefined,
    set: (orthographic) => controls.take({ orthographic }),
  });
}

function addBackground(rows: Rows, editor: Editor): void {
  const rgba = (): number[] => parseColor(editor.scene.background ?? "white") ?? [1, 1, 1, 1];
  const { background = "" } = editor.scene;
  if (values.isPath(background)) {
    return void (rows.removable(
      rows.button(baseName(background), choose, t("Picture or video")),
      () => editor.edit({ background: undefined }),
    ).dataset.setting = "background");
  }
  const set = (color: number[], what: string): unknown => editor.edit({ background: formatColor(color) }, what);
  rows.color(t("Colour"), { get: () => rgba().slice(0, 3) as Vec3, set: (color) => set(color, "background") }).dataset
    .setting = "background";
  rows.switch(t("Transparent"), {
    get: () => rgba()[3] === 0,
    set: (transparent) => set(transparent ? rgba().with(3, 0) : rgba().slice(0, 3), "transparent"),
  });
  rows.button(t("Choose a file…"), choose, t("Picture or video"));

  async function choose(): Promise<unknown> {
    const background = await pickFile(editor);
    return background && editor.edit({ background });
  }
}

function addSun(rows: Rows, editor: Editor): void {
  const sun = (): Sun => {
    const { lightColor, lightDirection } = editor.scene, shown = editor.viewpoint.shown!.sun;
    const color = lightColor ? parseColor(lightColor)!.slice(0, 3) as Vec3 : shown.color;
    return { color, direction: lightDirection ?? shown.direction };
  };
  const set = (changes: Partial<Sun>, what: string): unknown => {
    const { color, direction } = { ...sun(), ...changes };
    return editor.edit({ lightColor: formatColor(color), lightDirection: rounded(direction) }, what);
  };
  const angle = (which: keyof Bearing): Field<number> => ({
    get: () => bearingOf(sun().direction)[which],
    set: (degrees) => set({ direction: directionOf({ ...bearingOf(sun().direction), [which]: degrees }) }, which),
  });
  rows.input(t("Around, °"), angle("around"), { min: -180, max: 180, step: 1 });
  rows.input(t("Height, °"), angle("height"), { min: -89, max: 89, step: 1 });
  rows.color(t("Colour"), { get: () => sun().color, set: (color) => set({ color }, "lightColor") });
  rows.switch(t("From the motion, or MMD's"), {
    get: () => !editor.scene.lightColor && !editor.scene.lightDirection,
    set: (auto) => auto ? editor.edit({ lightColor: undefined, lightDirection: undefined }, "auto") : set({}, "auto"),
  });
}

/** Where light comes from, in degrees: round from the front, and up from the horizon. */
interface Bearing {
  around: number;
  height: number;
}

function bearingOf([x, y, z]: Vec3): Bearing {
  return { around: Math.atan2(-x, -z) / radians(1), height: Math.atan2(-y, Math.hypot(x, z)) / radians(1) };
}

function directionOf(bearing: Bearing): Vec3 {
  const around = radians(bearing.around), height = radians(bearing.height);
  return [-Math.sin(around) * Math.cos(height), -Math.sin(height), -Math.cos(around) * Math.cos(height)];
}
