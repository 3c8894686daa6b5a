import { mat4, radians, vec3 } from "../../core/math.ts";
import { lookUpBone } from "../../mod.ts";
import type { Actor, ActorDescription, Model, Vec3 } from "../../mod.ts";
import { spread } from "../camera_controls.ts";
import type { ShownCamera } from "../camera_controls.ts";
import { element, find, update } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { t } from "./language.ts";
import { rounded } from "./viewpoint.ts";

/** A point as the camera sees it: from the view's centre in heights of the view, and metres ahead of the eye. */
interface Sighting {
  across: number;
  down: number;
  depth: number;
}

/** The key of an actor's description that holds each kind of handle. */
const KEYS = { goal: "pin", wrist: "reach" } as const;

interface Handle {
  bone: number;
  /** An IK goal of the model's own, or a wrist that two-bone IK brings along. */
  kind: keyof typeof KEYS;
  button: HTMLButtonElement;
}

/** Handles over the selected actor's IK goals and wrists. Dragging one pins it there, and a double click lets it go. */
export class GoalHandles {
  readonly #editor: Editor;
  readonly #layer = find("#goals");
  #model?: Model;
  #handles: Handle[] = [];

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get available(): boolean {
    return this.#handles.length > 0;
  }

  show(): void {
    const model = this.#model = this.#editor.actorOnStage?.model;
    this.#handles = model ? handledBones(model).map((part) => this.#handle(model, part)) : [];
    this.#layer.replaceChildren(...this.#handles.map(({ button }) => button));
  }

  /** Moves the handles to where the last frame had their bones. */
  refresh(): void {
    const { actorOnStage: actor, actor: description, viewpoint: { shown } } = this.#editor;
    if (this.#layer.hidden || !actor || !shown) return;
    if (actor.model !== this.#model) this.show();
    const { clientHeight } = this.#layer;
    for (const handle of this.#handles) {
      const { across, down, depth } = sight(shown.camera, placeOf(handle, description, actor));
      const isPinned = Object.hasOwn(description[KEYS[handle.kind]] ?? {}, actor.model.bones[handle.bone].name);
      update(handle.button, { hidden: depth <= 0, ariaPressed: `${isPinned}` });
      handle.button.style.translate = `${across * clientHeight}px ${down * clientHeight}px`;
    }
  }

  #handle(model: Model, { bone, kind }: Omit<Handle, "button">): Handle {
    const title = t("{bone}: drag to pin it, double-click to let it go", { bone: model.bones[bone].name });
    const handle = { bone, kind, button: element("button", { title, className: kind, tabIndex: -1 }) };
    handle.button.onpointerdown = (event) => this.#drag(handle, event);
    handle.button.onlostpointercapture = () => handle.button.onpointermove = null;
    handle.button.ondblclick = () => this.#pin(handle, undefined);
    return handle;
  }

  /** The handle keeps its distance from the eye. */
  #drag(handle: Handle, start: PointerEvent): void {
    const editor = this.#editor, actor = editor.actorOnStage!, { camera } = editor.viewpoint.shown!;
    const grabbed = sight(camera, placeOf(handle, editor.actor, actor));
    handle.button.setPointerCapture(start.pointerId);
    handle.button.onpointermove = ({ clientX, clientY }) => {
      const across = grabbed.across + (clientX - start.clientX) / this.#layer.clientHeight;
      const down = grabbed.down + (clientY - start.clientY) / this.#layer.clientHeight;
      const goal = locate(camera, { across, down, depth: grabbed.depth });
      const { bone, kind } = handle;
      this.#pin(
        handle,
        rounded(kind === "wrist" ? goal : translationTo(goal, { bone, description: editor.actor, actor })),
      );
    };
  }

  #pin({ bone, kind }: Handle, point: Vec3 | undefined): void {
    const { name } = this.#model!.bones[bone], { [name]: _, ...others } = this.#editor.actor[KEYS[kind]] ?? {};
    this.#editor.editActor({ [KEYS[kind]]: { ...others, ...point && { [name]: point } } }, `${kind} ${name} ${!point}`);
  }
}

/** A toe's goal hangs from the ankle's and moves with it, so it gets no handle. */
function handledBones(model: Model): Omit<Handle, "button">[] {
  const goals = new Set(model.ikChains.map(({ goal }) => goal));
  const wrists = ["leftWrist", "rightWrist"].map((name) => lookUpBone(model, name)).filter((bone) => bone >= 0);
  return [
    ...[...goals].filter((bone) => !goals.has(model.bones[bone].parent)).map((bone) => ({
      bone,
      kind: "goal" as const,
    })),
    ...wrists.map((bone) => ({ bone, kind: "wrist" as const })),
  ];
}

function placeOf({ bone }: Handle, { reach }: ActorDescription, actor: Actor): Vec3 {
  return reach?.[actor.model.bones[bone].name] ?? [...actor.boneMatrix(bone).subarray(12, 15)] as Vec3;
}

/** What to add to a bone's rest translation to put it at `point` on the stage. */
function translationTo(
  point: Vec3,
  { bone, description: { at = [0, 0, 0], turn = 0, scale = 1 }, actor }: {
    bone: number;
    description: ActorDescription;
    actor: Actor;
  },
): Vec3 {
  const { bones, metresPerUnit } = actor.model;
  const { parent, position } = bones[bone];
  const placement = mat4.rotateY(mat4.translation(at), radians(turn));
  const toStage = parent < 0 ? mat4.uniformScale(placement, scale * metresPerUnit) : actor.boneMatrix(parent);
  const rest = vec3.subtract(position, bones[parent]?.position ?? [0, 0, 0]);
  return vec3.subtract(vec3.transformMat4(point, mat4.inverse(toStage)), rest, [0, 0, 0] as Vec3);
}

function sight(camera: ShownCamera, point: Vec3): Sighting {
  const [x, y, z] = vec3.transformMat4(point, viewMatrix(camera));
  const height = heightAt(camera, -z);
  return { across: x / height, down: -y / height, depth: -z };
}

function locate(camera: ShownCamera, { across, down, depth }: Sighting): Vec3 {
  const height = heightAt(camera, depth);
  return vec3.transformMat4(
    [across * height, -down * height, -depth],
    mat4.inverse(viewMatrix(camera)),
    [0, 0, 0] as Vec3,
  );
}

function viewMatrix({ position, target, up = [0, 1, 0] }: ShownCamera): Float32Array {
  return mat4.lookAt(position, target, up);
}

function heightAt({ orthographicHeight, fov }: ShownCamera, depth: number): number {
  return orthographicHeight ?? depth * spread(fov);
}
