// Prints the picture as a comic does: solid ink, a few tones of dots, bare paper, and lines where the colour dips.

const TONES = 3.0;

fn lumaOnPaper(uv: vec2f) -> f32 {
  let color = colorAt(uv);
  return luma(color.rgb) + 1.0 - color.a;
}

fn meanAround(uv: vec2f, offset: vec2f) -> f32 {
  let one = offset * frame.unit;
  let other = vec2f(-offset.y, offset.x) * frame.unit;
  return (lumaOnPaper(uv + one) + lumaOnPaper(uv - one) + lumaOnPaper(uv + other) + lumaOnPaper(uv - other)) / 4.0;
}

// Ink where the picture is darker than its surroundings. Softening it first keeps the lines' edges smooth.
fn lineAt(uv: vec2f) -> f32 {
  let dip = meanAround(uv, vec2f(1.6, 1.6)) - meanAround(uv, vec2f(0.5, 0.25));
  return 1.0 - exp(-14.0 * params.lines * max(dip - 0.008, 0.0));
}

// The share of the paper that ink covers. It comes in steps, as sheets of tone do.
fn toneOf(brightness: f32) -> f32 {
  let level = saturate((params.white - brightness) / max(params.white - params.black, 1e-3)) * (TONES + 1.0);
  let stepped = (floor(level) + smoothstep(0.3, 0.7, fract(level))) / (TONES + 1.0);
  return stepped * mix(0.45, 1.0, stepped * stepped);
}

// Round dots on a grid at 45 degrees. Where pixels are too coarse to show them, they melt into flat grey.
fn dotsAt(uv: vec2f, tone: f32) -> f32 {
  let at = (uv - 0.5) / frame.unit / params.size * sqrt(0.5);
  let apart = length(fract(vec2f(at.x + at.y, at.x - at.y)) - 0.5);
  let pitch = params.size * frame.unit.y * frame.size.y;
  let radius = sqrt(tone / 3.14159) + 0.3 * smoothstep(0.75, 1.0, tone);
  let dots = saturate((radius - apart) * pitch + 0.5) * saturate(radius * pitch * 2.0);
  return mix(tone, dots, smoothstep(2.2, 3.6, pitch));
}

fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let brightness = luma(straight(color));
  let ink = max(dotsAt(uv, toneOf(brightness)), lineAt(uv));
  return premultiply(mix(params.paper, params.ink, ink), color.a);
}
