import { messageOf, OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { Access } from "./source.ts";
import { readStream } from "./streams.ts";

const IDLE_SECONDS = 30;

/** A 403, which storage services also answer for a file that is not there. */
export class Withheld extends OdoriError {}

/** What a server gave, and from where after any redirects. A file that it lacks or withholds has no bytes. */
export interface Download {
  readonly bytes?: Uint8Array;
  readonly url: URL;
  readonly refusal?: Withheld;
}

/** Fetches `url`, which messages call `file`. */
export async function download(url: URL, file: string, access: Access): Promise<Download> {
  const { limits, signal, idleTimeout = IDLE_SECONDS } = access, stall = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined, response: Response | undefined;
  const progress = (total: number): void => {
    checkLimit("bytes", total, { limits, file });
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), Math.min(idleTimeout * 1000, 2 ** 31 - 1));
  };
  try {
    progress(0);
    response = await fetch(url, { signal: AbortSignal.any([stall.signal, ...signal ? [signal] : []]) });
    if (response.status === 404) return { url };
    if (!response.ok) {
      const problem = `the server answered ${response.status} ${response.statusText}`.trim();
      if (response.status === 403) return { url, refusal: new Withheld("io", problem, { file }) };
      throw new OdoriError("io", problem, { file });
    }
    progress(Number(response.headers.get("content-length")) || 0);
    const bytes = response.body ? await readStream(response.body, progress) : new Uint8Array();
    return { bytes, url: response.redirected ? new URL(response.url) : url };
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof OdoriError) throw cause;
    const problem = stall.signal.aborted ? `the server sent nothing for ${idleTimeout} s` : messageOf(cause);
    throw new OdoriError("io", `cannot be downloaded: ${problem}`, { file, cause });
  } finally {
    clearTimeout(timer);
    if (!response?.bodyUsed) await response?.body?.cancel();
  }
}
