fn effect(uv: vec2f) -> vec4f {
  var sum = vec4f(0.0);
  for (var y = -1.0; y <= 1.0; y += 1.0) {
    for (var x = -1.0; x <= 1.0; x += 1.0) {
      sum += colorAt(uv + vec2f(x, y) * params.size * frame.unit);
    }
  }
  return sum / 9.0;
}
