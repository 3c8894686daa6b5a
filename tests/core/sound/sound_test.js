import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "../../../core/limits.ts";
import { findBeats } from "../../../core/sound/beats.ts";
import { decodeSound } from "../../../core/sound/decode_sound.ts";
import { SAMPLE_RATE } from "../../../core/sound/sound.ts";
import { findVowels, VOWELS } from "../../../core/sound/vowels.ts";
import { Random } from "../../fuzz/random.js";
import { damage } from "../../fuzz/mutate/bytes.js";
import { readWav } from "../../../core/sound/wav.ts";
import { OdoriError } from "../../../core/errors.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { scratchFolder } from "../../support/scratch.js";
import { clickTrack, silence, vowel, wavOf } from "../../support/sounds.js";

const context = { file: "a.wav", limits: DEFAULT_LIMITS, warn: assert.fail };
const decode = (bytes) => decodeSound(bytes, context);

function run(program, ...args) {
  const { success, stdout } = new Deno.Command(program, { args }).outputSync();
  assert.ok(success);
  return stdout;
}

/** The vowel whose shape is open most, over a whole sound. */
function strongest(samples) {
  const sums = Object.entries(findVowels(samples)).map(([name, weights]) => [name, weights.reduce((a, b) => a + b)]);
  return sums.sort((a, b) => b[1] - a[1])[0][0];
}

Deno.test("every kind of WAV, and a compressed sound, decode to the tone that was put in", async () => {
  using scratch = scratchFolder();
  const kinds = ["pcm_u8", "pcm_s16le", "pcm_s24le", "pcm_s32le", "pcm_f32le", "pcm_mulaw"].map((
    codec,
  ) => [codec, "a.wav"]);
  for (const [codec, name] of [...kinds, ["alac", "a.m4a"]]) {
    const tone = "aevalsrc=0.5*sin(2*PI*200*t):d=0.5:s=48000";
    run("ffmpeg", ...`-v error -y -f lavfi -i ${tone} -c:a ${codec}`.split(" "), scratch.path(name));
    const samples = await decode(Deno.readFileSync(scratch.path(name)));
    assertClose(samples.length, SAMPLE_RATE / 2, 1, codec);
    const expected = samples.map((_, at) => 0.5 * Math.sin(2 * Math.PI * 200 * at / SAMPLE_RATE));
    assertClose(samples.subarray(50, -50), expected.subarray(50, -50), 0.02, codec);
  }
});

Deno.test("what is no sound is refused by name, and a damaged WAV never fails in another way", async () => {
  await assert.rejects(
    decode(new TextEncoder().encode("#EXTM3U\nhello")),
    odoriError("format", /^a\.wav: is not a sound/),
  );
  const wav = wavOf(vowel([700], { seconds: 0.002 }));
  for (let seed = 0; seed < 2000; seed++) {
    try {
      assert.ok(readWav(damage(wav, new Random(seed)), context)?.every(Number.isFinite) ?? true);
    } catch (error) {
      if (!(error instanceof OdoriError)) throw error;
    }
  }
});

Deno.test("beats fall on the drum at any tempo, and a hum has none", async () => {
  for (const tempo of [84, 120, 147, 170]) {
    const beats = findBeats(await decode(wavOf(clickTrack({ tempo, first: 0.13, seconds: 20 })))), beat = 60 / tempo;
    assert.ok(beats.length >= 9 / beat, `${beats.length} beats at ${tempo}`);
    for (const time of beats.slice(1, -1)) assertClose((time - 0.13 + beat / 2) % beat, beat / 2, 0.025, `${tempo}`);
  }
  assert.deepEqual(findBeats(await decode(wavOf(silence(5)))), []);
});

Deno.test("espeak-ng's Japanese vowels open their own shapes, in a man's voice and a woman's", async () => {
  for (const voice of ["ja", "ja+f3"]) {
    const heard = await Array.fromAsync(
      "あいうえお",
      async (kana) => strongest(await decode(run("espeak-ng", "-v", voice, "--stdout", kana))),
    );
    assert.ok(heard.filter((name, index) => name === VOWELS[index]).length >= 4, `${voice}: ${heard}`);
  }
});

Deno.test("a sung vowel is told by its formants, and silence shuts the mouth exactly", async () => {
  const sung = { aa: [900, 1450], ih: [340, 2750], ou: [380, 1550], ee: [580, 2300], oh: [570, 980] };
  for (const [name, formants] of Object.entries(sung)) {
    const samples = await decode(wavOf(silence(0.5), vowel([...formants, 3200], { pitch: 260 }), silence(0.5)));
    assert.equal(strongest(samples), name);
    const weights = Object.values(findVowels(samples));
    const open = weights[0].map((_, frame) => weights.reduce((sum, track) => sum + track[frame], 0));
    assert.deepEqual([...open.slice(0, 15), ...open.slice(31)].filter(Boolean), []);
    assert.ok(open[22] > 0.8 && Math.max(...open) < 1.001);
  }
});
