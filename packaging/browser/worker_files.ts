/** The text of each file that workers are made of, by name. The build writes the real list in this one's place. */
export const WORKER_FILES: Record<string, () => Promise<{ default: string }>> = {};
