// What one dispatch of the tracer is to do: see tracer.ts.
struct Job {
  // Which of each pixel's samples it takes, and the first of its tiles.
  sample: u32,
  firstTile: u32,
  // Of the frame's time.
  seed: u32,
  // The top node over the surfaces. That over the outlines is 0.
  root: u32,
  lampCorner: vec3f,
  lensRadius: f32,
  lampScale: vec3f,
  // No light that has bounced twice adds more than this to one of the first samples.
  brightest: f32,
  // Of the table that the sky is sampled by.
  skySize: vec2u,
  emitterCount: u32,
  // Where the emitters' chances, their triangles and the lamps' masks start in `choices`.
  emitterChances: u32,
  emitterTriangles: u32,
  lampMasks: u32,
}

@group(3) @binding(0) var<uniform> job: Job;
