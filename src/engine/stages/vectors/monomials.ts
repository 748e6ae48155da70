import type { VectorColumn } from "../../table/column";
import { rowSpan } from "../../table/vector";

/** How many products of 1 to `degree` factors `features` give: C(features + degree, degree) − 1. */
export function monomialCount(features: number, degree: number): number {
  const [few, many] = [Math.min(features, degree), Math.max(features, degree)];
  let count = 1;
  for (let step = 1; step <= few && count < Infinity; step++) count = (count * (many + step)) / step;
  return count - 1;
}

export interface Power {
  slot: number;
  exponent: number;
}

// In Spark's order (x, x², y, xy, y²) the products of earlier features all come before a feature's own,
// and its own go by rising exponent. So a product's place is a sum of counts of the products before it.

/** The factors of the product at `place`, by rising slot. */
export function powersAt(place: number, features: number, degree: number): Power[] {
  const powers: Power[] = [];
  let rest = place + 1;
  for (let left = degree, slot = features - 1; rest > 0; left--) {
    while (monomialCount(slot, left) >= rest) slot--;
    rest -= monomialCount(slot, left) + 1;
    if (powers[0]?.slot === slot) powers[0].exponent++;
    else powers.unshift({ slot, exponent: 1 });
  }
  return powers;
}

/** Gives a function that writes a row's products in order, leaving out those with a zero factor. */
export function rowExpander(
  vector: VectorColumn,
  degree: number,
  write: (place: number, value: number) => void,
): (row: number) => void {
  const { storage, size } = vector;
  const { values } = storage;
  const indices = storage.layout === "sparse" ? storage.indices : undefined;
  const strides = new Int32Array(size * degree).map(
    (_, at) => monomialCount(Math.floor(at / degree), (at % degree) + 1) + 1,
  );
  const expand = (start: number, end: number, degreeLeft: number, before: number, factor: number): void => {
    for (let at = start; at < end; at++) {
      const slot = indices ? indices[at] : at - start;
      let place = before;
      let product = factor;
      for (let left = degreeLeft; left > 0 && (product *= values[at]) !== 0; left--) {
        place += strides[slot * degree + left - 1];
        write(place, product);
        if (left > 1) expand(start, at, left - 1, place, product);
      }
    }
  };
  return (row) => expand(...rowSpan(vector, row), degree, -1, 1);
}
