/** Up to `input` degrees of gaze give, in proportion, up to `output` degrees of an eye's turn, or that weight. */
export interface GazeRange {
  /** Degrees. */
  input: number;
  /** Degrees, or a weight. */
  output: number;
}

/** How a VRM's eyes follow its gaze. */
export interface Gaze {
  /** A bone between the eyes that has the model's axes and moves no vertex. The eyes look where its +Z points. */
  bone: number;
  /** Whether the eyes' bones turn, or the expressions `lookUp`, `lookDown`, `lookLeft` and `lookRight` show. */
  by: "bones" | "expressions";
  /** For an eye that turns towards the nose. Expressions do not use it. */
  inner: GazeRange;
  /** For one that turns away from it. */
  outer: GazeRange;
  /** For a gaze above the horizon. */
  up: GazeRange;
  /** For one below it. */
  down: GazeRange;
}
