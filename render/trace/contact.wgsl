// What a surface is like where a ray meets it.

@group(2) @binding(6) var atlas: texture_2d_array<f32>;
@group(2) @binding(7) var atlasSampler: sampler;

fn halves(word: u32) -> vec2f {
  return vec2f(vec2u(word & 0xffff, word >> 16));
}

// As it is stored: colours are still gamma-encoded. A map that is absent is white. `uvs` has both sets.
fn texelOf(map: Map, uvs: vec4f) -> vec4f {
#if MAPS
  let uv = select(uvs.xy, uvs.zw, (map.sampling & AT_EXTRA_UV) != 0);
  let size = halves(map.size);
  let wrap = vec2u(map.sampling, map.sampling >> 2) & vec2u(3);
  let inside = select(select(fract(uv), 1 - abs(2 * fract(uv / 2) - 1), wrap == vec2u(1)), uv, wrap == vec2u(2)) * size;
  let at = halves(map.corner) + min(max(select(inside, floor(inside) + 0.5, (map.sampling & UNFILTERED) != 0), vec2f(0.5)), size - 0.5);
  let texel = textureSampleLevel(atlas, atlasSampler, at / vec2f(textureDimensions(atlas)), map.layer, 0);
  return select(texel, vec4f(1), map.size == 0);
#else
  return vec4f(1);
#endif
}

fn weightsOf(hit: Hit) -> vec3f {
  return vec3f(1 - hit.weights.x - hit.weights.y, hit.weights);
}

fn uvAt(corners: vec3u, weights: vec3f) -> vec4f {
  var uvs = vec4f(mat3x2f(vertices[corners.x].uv, vertices[corners.y].uv, vertices[corners.z].uv) * weights, 0, 0);
#if SUB_UV
  let extra = vec3u(vertices[corners.x].subUv, vertices[corners.y].subUv, vertices[corners.z].subUv);
  uvs = vec4f(uvs.xy, mat3x2f(unpack2x16float(extra.x), unpack2x16float(extra.y), unpack2x16float(extra.z)) * weights);
#endif
  return uvs;
}

fn paintOf(material: u32, vertex: u32) -> vec4f {
#if MORPHED_COLORS
  if materials[material].hasMorphedColors > 0 {
    let root = unpack4x8unorm(vertices[vertex].subUv);
    return root * root;
  }
#endif
  let at = materials[material].paint + vertex * 3;
  return vec4f(unpack2x16unorm(tables[at]), unpack2x16unorm(tables[at + 1]));
}

fn vertexColorAt(material: u32, corners: vec3u, weights: vec3f) -> vec4f {
#if VERTEX_COLORS
  if materials[material].hasVertexColors > 0 {
    return mat3x4f(paintOf(material, corners.x), paintOf(material, corners.y), paintOf(material, corners.z)) * weights;
  }
#endif
  return vec4f(1);
}

// The share of rays that stop at a point of a triangle.
fn coverageAt(triangle: u32, weights: vec3f) -> f32 {
  let material = triangles[triangle].material;
  var opacity = materials[material].color.a;
#if HOLES
  let cutoff = materials[material].cutoff;
  if cutoff != UNMASKED {
    let corners = cornersOf(triangle);
    let alpha = texelOf(materials[material].baseMap, uvAt(corners, weights)).a * vertexColorAt(material, corners, weights).a;
    opacity *= select(f32(alpha >= cutoff), alpha, cutoff == BLENDED);
  }
#endif
  return opacity;
}

fn opacityAt(ray: Ray, hit: Hit) -> f32 {
#if FLOOR
  if hit.triangle == THE_FLOOR {
    return floorOpacity(ray.start.xz + ray.direction.xz * hit.distance);
  }
#endif
  return coverageAt(hit.triangle, weightsOf(hit));
}

fn emissionAt(material: u32, uv: vec4f) -> vec3f {
#if EMISSION_MAP
  return materials[material].emission * decodeGamma(texelOf(materials[material].emissionMap, uv).rgb);
#else
  return materials[material].emission;
#endif
}

struct Contact {
  surface: Surface,
  kind: f32,
  material: u32,
  // The triangle's own normal, on the ray's side, and whether that is its front.
  facet: vec3f,
  isFront: bool,
  // Where rays that stay on this side start.
  departure: vec3f,
  emission: vec3f,
  // What glass lets through.
  color: vec3f,
  receivesShadow: bool,
}

// How far off a surface a ray must start, so that rounding does not put it behind.
fn clearanceAt(position: vec3f) -> f32 {
  return 1e-5 * (largest(abs(position)) + 0.1);
}

// Toon colours are put together as MMD does in full daylight, on gamma-encoded values.
fn toonColor(index: u32, texel: vec3f, vertexColor: vec3f, normal: vec3f, uv: vec4f) -> vec3f {
  var color = materials[index].color.rgb * (texel * materials[index].textureScale + materials[index].textureOffset);
#if VERTEX_COLORS
  color *= encodeGamma(vertexColor);
#endif
#if SPHERES
  let place = 0.5 + (view.toView * vec4f(normal, 0)).xy * vec2f(0.5, -0.5);
  let sphere = texelOf(materials[index].sphereMap, vec4f(place, uv.zw)).rgb;
  color = select(color * sphere, color + sphere, materials[index].addsSphere > 0);
#endif
  color = saturate(color);
  // A figure's shade is a painted colour: its ramp's, and a little more of its own, since a face often has no ramp.
  let shade = materials[index].shadeHue * max(color / max(largest(color), 1e-3), vec3f(0.88));
  let isFigure = (u32(materials[index].flags) & TOON_FIGURE) != 0;
  return decodeGamma(color * mix(shade, vec3f(1), select(1, smoothstep(0.2, 1, dot(normal, lighting.toSun)), isFigure)));
}

fn mappedNormal(index: u32, corners: mat3x3f, tangents: vec3u, weights: vec3f, uv: vec4f) -> vec3f {
  var normal = corners * weights;
#if NORMAL_MAP
  if materials[index].normalMap.size != 0 {
    let bent = (texelOf(materials[index].normalMap, uv).xyz * 255 - 128) / 127;
    let tangent = mat3x3f(unpackDirection(tangents.x), unpackDirection(tangents.y), unpackDirection(tangents.z)) * weights;
    let bitangent = (1 - 2 * f32(tangents.x & 1)) * cross(normal, tangent);
    normal = mat3x3f(tangent, bitangent, normal) * vec3f(bent.xy * materials[index].normalScale, bent.z);
  }
#endif
  return normal * inverseSqrt(max(dot(normal, normal), 1e-12));
}

// Near a silhouette, a smooth normal may face away from the eye. It is turned just far enough to face it.
fn facing(normal: vec3f, toEye: vec3f) -> vec3f {
  return normalize(normal + toEye * max(0.02 - dot(normal, toEye), 0) + toEye * 1e-6);
}

// No surface is smoother than `leastRoughness`.
fn triangleContact(ray: Ray, hit: Hit, leastRoughness: f32) -> Contact {
  let triangle = triangles[hit.triangle];
  let index = triangle.material;
  let corners = cornersOf(hit.triangle);
  let weights = weightsOf(hit);
  let a = vertices[corners.x];
  let b = vertices[corners.y];
  let c = vertices[corners.z];
  let uv = uvAt(corners, weights);
  let normals = mat3x3f(unpackDirection(a.normal), unpackDirection(b.normal), unpackDirection(c.normal));
  let position = triangle.a + triangle.ab * weights.y + triangle.ac * weights.z;
  let front = normalize(cross(normalize(triangle.ab), normalize(triangle.ac))) * materials[index].handedness;
  let side = select(-1.0, 1.0, dot(front, ray.direction) < 0);
  let normal = mappedNormal(index, normals, vec3u(a.tangent, b.tangent, c.tangent), weights, uv);

  var contact: Contact;
  contact.kind = materials[index].kind;
  contact.material = index;
  contact.facet = front * side;
  contact.isFront = side > 0;
  contact.receivesShadow = materials[index].receivesShadow > 0;
  // Hanika's lift to the curved surface that the normals stand for, without which a coarse mesh shadows itself in steps.
  let sunk = vec3f(dot(a.position - position, normals[0]), dot(b.position - position, normals[1]), dot(c.position - position, normals[2]));
  contact.departure = position + contact.facet * (clearanceAt(position) + dot(max(sunk * side, vec3f(0)), weights) / 2);

  let texel = texelOf(materials[index].baseMap, uv).rgb;
  let vertexColor = vertexColorAt(index, corners, weights).rgb;
  var base = materials[index].color.rgb * mix(vec3f(1), decodeGamma(texel) * vertexColor, materials[index].edge.w);
  var metallic = materials[index].metallic;
  var roughness = materials[index].roughness;
  var specular = min(PLAIN_REFLECTANCE * materials[index].specular, vec3f(1));
#if METALLIC_ROUGHNESS_MAP
  let factors = texelOf(materials[index].metallicRoughnessMap, uv);
  metallic *= factors.b;
  roughness *= factors.g;
#endif
#if SPECULAR_MAP
  specular *= decodeGamma(texelOf(materials[index].specularMap, uv).rgb);
#endif
#if TOON
  if contact.kind == TOON_KIND {
    base = toonColor(index, texel, vertexColor, normal, uv);
  }
#endif
  base *= materials[index].tint;
  contact.color = base;
  contact.emission = emissionAt(index, uv) + select(vec3f(0), base, contact.kind == UNLIT_KIND || contact.kind == OUTLINE_KIND);
  var diffuse = saturate(base) * (1 - metallic);
  var reflectance = mix(specular, saturate(base), metallic);
#if GLASS
  if contact.kind >= GLASS_KIND {
    let contrast = (materials[index].ior - 1) / (materials[index].ior + 1);
    diffuse = vec3f(0);
    reflectance = vec3f(contrast * contrast);
  }
#endif
  let toEye = -ray.direction;
  contact.surface = createSurface(position, facing(normal * side, toEye), toEye, diffuse, reflectance, max(roughness, leastRoughness));
#if LAYERS
  var sheen = materials[index].sheen;
  var coat = materials[index].coat;
#if SHEEN_MAP || COAT_MAP
  let cloth = texelOf(materials[index].sphereMap, uv);
  sheen *= vec4f(decodeGamma(cloth.rgb), cloth.a);
  coat *= texelOf(materials[index].coatMap, uv).rg;
#endif
  let coatNormal = facing(normalize(normals * weights) * side, toEye);
  contact.surface = withLayers(contact.surface, sheen, vec2f(coat.x, max(coat.y, leastRoughness)), coatNormal);
#endif
  return contact;
}

fn contactAt(ray: Ray, hit: Hit, leastRoughness: f32) -> Contact {
#if FLOOR
  if hit.triangle == THE_FLOOR {
    let position = ray.start + ray.direction * hit.distance;
    var contact: Contact;
    contact.surface = floorSurface(position, -ray.direction);
#if CATCHER
    contact.surface = createSurface(position, vec3f(0, 1, 0), -ray.direction, vec3f(1), vec3f(0), 1);
#endif
#if LAYERS
    contact.surface = withLayers(contact.surface, vec4f(0), vec2f(0), contact.surface.normal);
#endif
    contact.facet = contact.surface.normal;
    contact.departure = position + contact.facet * clearanceAt(position);
    contact.receivesShadow = true;
    return contact;
  }
#endif
  return triangleContact(ray, hit, leastRoughness);
}
