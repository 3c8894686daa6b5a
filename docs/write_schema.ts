// `deno task schema`: writes the JSON Schema of a scene file from the declarations of its keys.
import { sceneSchema } from "../core/scene/mod.ts";

await Deno.writeTextFile(new URL("scene.schema.json", import.meta.url), JSON.stringify(sceneSchema()));
