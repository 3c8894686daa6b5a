import type { SceneDescription } from "../../core/scene/description.ts";
import type { Actor } from "../actor.ts";
import type { Stage } from "../stage.ts";

/** A description on a stage. Disposing of it disposes of the stage, unless that was the caller's own. */
export interface OpenedScene extends AsyncDisposable {
  /** Where it plays. */
  readonly stage: Stage;
  /** What is on show, with no key that is at its default. */
  readonly description: SceneDescription;
  /** One for each of the description's actors. */
  readonly actors: readonly Actor[];
  /** The time of a single picture, in seconds. */
  readonly time: number;
  /** The seconds that a video covers, and its rate, as `renderToFile` takes them. */
  readonly range: { readonly from: number; readonly to: number; readonly fps: number };
  /** Shows another description, and loads and rebuilds only what differs. If that one has a mistake, nothing changes. */
  update(description: SceneDescription): Promise<void>;
}
