import { radians } from "../../../core/math.ts";
import { DEBUG_VIEWS } from "../../../mod.ts";
import type { Sun, Vec3 } from "../../../mod.ts";
import type { Studio } from "../studio.ts";
import { fieldOf } from "./rows.ts";
import type { Field, Rows } from "./rows.ts";

export function fillSceneTab(rows: Rows, studio: Studio): void {
  const { settings, controls } = studio;
  if (!studio.shown) return rows.note("There is no scene yet.");

  const camera = rows.folder("Camera");
  const fov = { get: () => studio.shown!.camera.fov, set: (fov: number) => controls.take({ fov }) };
  camera.input("Lens, °", fov, { min: 5, max: 120, step: 1 });
  camera.switch("Orthographic", {
    get: () => (controls.camera ?? studio.shown!.camera).orthographicHeight !== undefined,
    set: (orthographic) => controls.take({ orthographic }),
  });

  addLight(rows.folder("Light"), studio);

  const shadows = rows.folder("Shadows");
  shadows.switch("Self shadow", fieldOf(settings, "shadows"));
  shadows.switch("Flat ground shadow", fieldOf(settings, "groundShadow"));

  const backdrop = rows.folder("Backdrop");
  backdrop.color("Colour", {
    get: () => settings.background.slice(0, 3) as Vec3,
    set: (color) => settings.background = [...color, 1],
  });
  backdrop.switch("Transparent", {
    get: () => settings.background[3] === 0,
    set: (transparent) => settings.background[3] = transparent ? 0 : 1,
  });
  backdrop.switch("Floor", fieldOf(settings, "floor"));

  const shading = rows.folder("Shading");
  const view = {
    get: () => settings.view ?? "",
    set: (view: string) => settings.view = view as typeof settings.view || null,
  };
  shading.list("Debug view", view, [["none", ""], ...DEBUG_VIEWS.map((name) => [name, name] as const)]);
  shading.switch("Toon on every model", {
    get: () => studio.production.toon,
    set: (toon) => studio.change((production) => ({ ...production, toon })),
  });
}

function addLight(rows: Rows, studio: Studio): void {
  const { settings } = studio;
  const sun = (): Sun => settings.sun === "auto" ? studio.shown!.sun : settings.sun;
  const angle = (which: keyof Bearing): Field<number> => ({
    get: () => bearingOf(sun().direction)[which],
    set: (degrees) =>
      settings.sun = { ...sun(), direction: directionOf({ ...bearingOf(sun().direction), [which]: degrees }) },
  });
  rows.input("Around, °", angle("around"), { min: -180, max: 180, step: 1 });
  rows.input("Height, °", angle("height"), { min: -89, max: 89, step: 1 });
  rows.color("Colour", { get: () => sun().color, set: (color) => settings.sun = { ...sun(), color } });
  rows.switch("From the motion, or MMD's", {
    get: () => settings.sun === "auto",
    set: (auto) => settings.sun = auto ? "auto" : sun(),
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
