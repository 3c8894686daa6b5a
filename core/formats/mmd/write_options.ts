/** Options of the writers. */
export interface WriteOptions {
  /** Told of whatever the format cannot hold, once for each kind. Default `console.warn`. */
  onWarning?: (message: string) => void;
}
