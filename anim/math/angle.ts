/** An angle held as a point on the unit circle, so that adding and comparing angles needs no trigonometry. */
export class Angle {
  cos = 1;
  sin = 0;

  fromRadians(angle: number): this {
    this.cos = Math.cos(angle);
    this.sin = Math.sin(angle);
    return this;
  }

  /** Moves a point that is off the circle onto it. The origin becomes the angle 0. */
  normalize(): this {
    const { cos, sin } = this, factor = 1 / Math.sqrt(cos * cos + sin * sin);
    this.cos = factor < Infinity ? cos * factor : 1;
    this.sin = factor < Infinity ? sin * factor : 0;
    return this;
  }

  /** Halves an angle from -π to π, and leaves its point off the circle. */
  halve(): this {
    // Both forms point the same way; each is precise where the other is not.
    const { cos, sin } = this;
    this.cos = cos >= 0 ? 1 + cos : Math.abs(sin);
    this.sin = cos >= 0 ? sin : sin < 0 ? cos - 1 : 1 - cos;
    return this;
  }
}

/** One end of a range. */
class Bound {
  readonly angle = new Angle();
  readonly doubled = new Angle();
  /** The `rank` of the bound, and that of the farthest angle whose reflection in it is still in range. */
  readonly rank: number;
  readonly lastReflected: number;

  constructor(angle: number, otherEnd: number) {
    this.angle.fromRadians(angle);
    this.doubled.fromRadians(2 * angle);
    this.rank = rankOf(angle);
    this.lastReflected = rankOf(2 * angle - otherEnd);
  }
}

/** A number that rises with an angle from -π to π, and that its cosine and sine give at once. */
function rankOf(angle: number): number {
  return Math.sign(angle) * (Math.abs(angle) >= Math.PI ? Infinity : 1 - Math.cos(angle));
}

/** The angles from `min` to `max` radians. */
export class AngleRange {
  /** Whether it holds only 0. */
  readonly isLocked: boolean;
  readonly #min: Bound;
  readonly #max: Bound;

  constructor(min: number, max: number) {
    this.isLocked = min === 0 && max === 0;
    this.#min = new Bound(min, max);
    this.#max = new Bound(max, min);
  }

  /**
   * Brings `angle` into range. With `reflect`, it bounces back from a bound as far as it overshot, if there is room:
   * this is how MMD gets a straight knee to bend.
   */
  limit(angle: Angle, reflect: boolean): void {
    const min = this.#min, max = this.#max, rank = angle.sin < 0 ? angle.cos - 1 : 1 - angle.cos;
    if (rank < min.rank) stopAt(min, angle, reflect && rank >= min.lastReflected);
    else if (rank > max.rank) stopAt(max, angle, reflect && rank <= max.lastReflected);
  }
}

function stopAt({ angle: bound, doubled }: Bound, angle: Angle, reflect: boolean): void {
  const { cos, sin } = angle;
  angle.cos = reflect ? doubled.cos * cos + doubled.sin * sin : bound.cos;
  angle.sin = reflect ? doubled.sin * cos - doubled.cos * sin : bound.sin;
}
