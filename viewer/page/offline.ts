import { SERVICE_WORKER } from "../manifest.ts";
import { IS_SERVED } from "./file_store.ts";

/** Has the browser keep the whole page, if it is a static one. Where it will not, the page still works online. */
export function keepForOffline(): void {
  if (IS_SERVED) return;
  navigator.serviceWorker?.register(SERVICE_WORKER)
    .catch((error) => console.info(`Odori: this page will not work offline: ${error.message}`));
}
