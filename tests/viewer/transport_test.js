import assert from "node:assert/strict";
import { Transport } from "../../viewer/page/transport.ts";
import { assertClose } from "../support/assert.js";

/** A transport on a plain clock, and a way to run it at 50 frames a second. */
function setUp(span, onTick = () => {}) {
  const transport = new Transport(), clock = { time: 0, speed: 1, playing: true };
  transport.attach(clock, { duration: 2, seamless: false, ...span });
  const run = (seconds) => {
    for (let tick = 0; tick < Math.round(seconds * 50); tick++) {
      transport.steer();
      if (clock.playing) clock.time += clock.speed / 50;
      onTick();
    }
  };
  return { transport, clock, run };
}

Deno.test("a loop goes back to the start, unless it is seamless, when the clock runs on", () => {
  const plain = setUp(), seamless = setUp({ seamless: true });
  for (const { run } of [plain, seamless]) run(2.5);
  assertClose([plain.clock.time, plain.transport.time], [0.5, 0.5], 0.03);
  assertClose([seamless.clock.time, seamless.transport.time], [2.5, 0.5]);
});

Deno.test("without the loop it stops on the last frame, and plays again from the first", () => {
  const { transport, run } = setUp({ seamless: true });
  run(2.5);
  transport.toggleLoop();
  run(1);
  assert.ok(transport.playing);
  run(1);
  assert.deepEqual([transport.playing, transport.frame], [false, 60]);
  transport.play();
  assert.deepEqual([transport.playing, transport.frame], [true, 0]);
});

Deno.test("pausing and stepping land on whole frames, within the span", () => {
  const { transport, run } = setUp();
  transport.speed = 0.5;
  run(0.5);
  transport.pause();
  transport.pause();
  run(1);
  assertClose(transport.time, 8 / 30);
  assert.deepEqual([1, -30, Infinity].map((frames) => (transport.step(frames), transport.frame)), [9, 0, 60]);
});

Deno.test("the motion follows a sound whose clock runs fast, without a jump, and jumps when the sound does", () => {
  const sound = { time: 0, seek() {}, run() {} };
  let last = 0, longestStep = 0;
  const { transport, clock, run } = setUp({ duration: 100, sound }, () => {
    sound.time += 1.02 / 50;
    longestStep = Math.max(longestStep, clock.time - last);
    last = clock.time;
  });
  run(30);
  assertClose(transport.time, sound.time, 1 / 60);
  assert.ok(longestStep < 1.05 / 50);
  sound.time = 50;
  run(0.02);
  assertClose(transport.time, 50.02, 1e-3);
});

Deno.test("a new clock carries on from the old one's time", () => {
  const { transport, run } = setUp(), clock = { time: 0 };
  run(1);
  transport.attach(clock, { duration: 2, seamless: false });
  assertClose(clock.time, 1);
});
