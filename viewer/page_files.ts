import { bundleForBrowser } from "./bundle.ts";
import type { Bundle } from "./bundle.ts";
import html from "./page/index.html" with { type: "text" };
import logo from "./page/logo.svg" with { type: "text" };
import dialogsCss from "./page/styles/dialogs.css" with { type: "text" };
import pageCss from "./page/styles/page.css" with { type: "text" };
import panelCss from "./page/styles/panel.css" with { type: "text" };
import sceneCss from "./page/styles/scene.css" with { type: "text" };
import transportCss from "./page/styles/transport.css" with { type: "text" };

/** All the files of the viewer's page. Deno caches the packages, so this takes a few seconds and is never stale. */
export async function pageFiles(): Promise<Bundle> {
  const files = await bundleForBrowser("viewer/page/main", "page.js");
  const css = pageCss + transportCss + sceneCss + dialogsCss + panelCss;
  for (const [name, text] of Object.entries({ "index.html": html, "page.css": css, "logo.svg": logo })) {
    files.set(name, new TextEncoder().encode(text));
  }
  return files;
}
