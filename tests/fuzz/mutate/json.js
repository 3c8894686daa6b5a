import { FLOATS, NAMES, otherInteger } from "./values.js";

const MISFITS = [null, true, "text", [], {}, [null], [[]], -1, 0.5, 1e308, 2 ** 53];
const ENUMS = [
  [5120, 5121, 5122, 5123, 5125, 5126],
  ["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"],
  ["translation", "rotation", "scale", "weights"],
  ["STEP", "LINEAR", "CUBICSPLINE"],
];

function placesIn(owner) {
  return Object.entries(owner).flatMap(([key, value]) => [
    { owner, key },
    ...value && typeof value === "object" ? placesIn(value) : [],
  ]);
}

/** Changes one value in place, mostly for another of its own type. */
export function mutateJson(json, random) {
  const places = placesIn(json);
  const { owner, key } = random.pick(places), value = owner[key];
  const siblings = ENUMS.find((values) => values.includes(value));
  if (random.chance(0.12)) Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key];
  else if (random.chance(0.15)) owner[key] = structuredClone(random.pick(MISFITS));
  else if (siblings) owner[key] = random.pick(siblings);
  else if (typeof value === "string") owner[key] = random.pick(NAMES);
  else if (typeof value === "number") {
    owner[key] = Array.isArray(owner) && random.chance(0.7) ? random.pick(FLOATS) : otherInteger(value, random);
  } else if (typeof value?.[0] === "number") value.fill(random.pick(FLOATS));
  else if (Array.isArray(value)) value.push(structuredClone(random.pick(value)));
  else {
    const other = random.pick(places.filter((place) => place.key === key));
    owner[key] = structuredClone(other.owner[key]);
  }
}
