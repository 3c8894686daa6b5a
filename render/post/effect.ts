/** One use of an effect in a chain. */
export interface Effect {
  /** The effect's name. */
  readonly name: string;
}
