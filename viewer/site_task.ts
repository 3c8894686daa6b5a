// `deno task site [FOLDER]`: writes the viewer as static files, into dist/site.
import { writeBundle } from "./bundle.ts";
import { staticSite } from "./static_site.ts";

const [folder = "dist/site"] = Deno.args;
const files = await staticSite();
await writeBundle(files, folder);
console.log(`Wrote the viewer's ${files.size} files to ${folder}. Serve them over HTTPS, or from localhost.`);
