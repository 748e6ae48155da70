type NumberArray = Float64Array | Int32Array | Uint32Array | Int8Array | Uint8Array;

/** A typed array whose final length is not known in advance. */
export class Growable<Values extends NumberArray> {
  length = 0;
  private values: Values;
  private readonly Kind: new (length: number) => Values;

  constructor(Kind: new (length: number) => Values, capacity = 64) {
    this.Kind = Kind;
    this.values = new Kind(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Kind(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Values {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as Values);
  }
}
