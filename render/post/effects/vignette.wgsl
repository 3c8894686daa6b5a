fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let towardCorner = length(uv - 0.5) * sqrt(2.0);
  let shade = params.strength * smoothstep(params.radius, 1.2, towardCorner);
  return mix(color, premultiply(params.color, color.a), shade);
}
