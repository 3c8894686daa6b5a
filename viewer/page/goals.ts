import { mat4, radians, vec3 } from "../../core/math.ts";
import { lookUpBone } from "../../mod.ts";
import type { Actor, Model, Vec3 } from "../../mod.ts";
import { spread } from "../camera_controls.ts";
import type { ShownCamera } from "../camera_controls.ts";
import { element, find, update } from "./dom.ts";
import type { LiveStage } from "./live_stage.ts";
import type { Performer } from "./production.ts";

/** A point as the camera sees it: from the view's centre in heights of the view, and metres ahead of the eye. */
interface Sighting {
  across: number;
  down: number;
  depth: number;
}

interface Handle {
  bone: number;
  /** An IK goal of the model's own, or a wrist that two-bone IK brings along. */
  kind: "goal" | "wrist";
  button: HTMLButtonElement;
}

/** Handles over a performer's IK goals and wrists. Dragging one pins it there, and a double click lets it go. */
export class GoalHandles {
  readonly #live: LiveStage;
  readonly #layer = find("#goals");
  #performer?: Performer;
  #handles: Handle[] = [];

  constructor(live: LiveStage) {
    this.#live = live;
  }

  get available(): boolean {
    return this.#handles.length > 0;
  }

  show(performer: Performer | undefined): void {
    this.#performer = performer;
    this.#handles = performer ? handledBones(performer.model.value).map((part) => this.#handle(performer, part)) : [];
    this.#layer.replaceChildren(...this.#handles.map(({ button }) => button));
  }

  /** Moves the handles to where the last frame had their bones. */
  refresh(): void {
    const performer = this.#performer, actor = performer && this.#live.actorOf(performer);
    if (this.#layer.hidden || !actor) return;
    const { clientHeight } = this.#layer;
    for (const handle of this.#handles) {
      const { across, down, depth } = sight(this.#live.stage!.shown.camera, placeOf(handle, performer, actor));
      const { name } = actor.model.bones[handle.bone];
      update(handle.button, {
        hidden: depth <= 0,
        ariaPressed: `${!!(performer.bones.get(name) ?? performer.reaches.get(name))}`,
      });
      handle.button.style.translate = `${across * clientHeight}px ${down * clientHeight}px`;
    }
  }

  #handle(performer: Performer, { bone, kind }: Omit<Handle, "button">): Handle {
    const { name } = performer.model.value.bones[bone];
    const title = `${name}: drag to pin it, double-click to let it go`;
    const handle = { bone, kind, button: element("button", { title, className: kind, tabIndex: -1 }) };
    handle.button.onpointerdown = (event) => this.#drag(handle, performer, event);
    handle.button.onlostpointercapture = () => handle.button.onpointermove = null;
    handle.button.ondblclick = () => {
      performer[kind === "goal" ? "bones" : "reaches"].set(name, null);
      this.#live.direct(performer);
    };
    return handle;
  }

  /** The handle keeps its distance from the eye. */
  #drag(handle: Handle, performer: Performer, start: PointerEvent): void {
    const actor = this.#live.actorOf(performer)!, { camera } = this.#live.stage!.shown;
    const { name } = actor.model.bones[handle.bone];
    const grabbed = sight(camera, placeOf(handle, performer, actor));
    handle.button.setPointerCapture(start.pointerId);
    handle.button.onpointermove = ({ clientX, clientY }) => {
      const across = grabbed.across + (clientX - start.clientX) / this.#layer.clientHeight;
      const down = grabbed.down + (clientY - start.clientY) / this.#layer.clientHeight;
      const goal = locate(camera, { across, down, depth: grabbed.depth });
      if (handle.kind === "wrist") performer.reaches.set(name, { goal });
      else performer.bones.set(name, { translation: translationTo(goal, { bone: handle.bone, performer, actor }) });
      this.#live.direct(performer);
    };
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

function placeOf({ bone }: Handle, { reaches }: Performer, actor: Actor): Vec3 {
  return reaches.get(actor.model.bones[bone].name)?.goal ?? [...actor.boneMatrix(bone).subarray(12, 15)] as Vec3;
}

/** What to add to a bone's rest translation to put it at `point` on the stage. */
function translationTo(
  point: Vec3,
  { bone, performer, actor }: { bone: number; performer: Performer; actor: Actor },
): Vec3 {
  const { bones, metresPerUnit } = actor.model;
  const { parent, position } = bones[bone];
  const placement = mat4.rotateY(mat4.translation(performer.position), radians(performer.turn));
  const toStage = parent < 0 ? mat4.uniformScale(placement, performer.scale * metresPerUnit) : actor.boneMatrix(parent);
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
