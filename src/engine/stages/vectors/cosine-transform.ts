import FFT from "fft.js";
import type { VectorColumn } from "../../table/column";
import { forEachEntry, rowSpan } from "../../table/vector";
import type { Task } from "../../task";
import { forEachRow } from "../core/vector-input";
import { amplitude, cosineTable } from "./waves";

/** A row with up to this many entries is quicker to sum directly. */
const MOST_SUMMED = 64;

type RowTransform = (row: number, results: Float64Array, start: number) => void;

function bySums(vector: VectorColumn, inverse: boolean): RowTransform {
  const { size } = vector;
  const cosines = cosineTable(size);
  return (row, results, start) => {
    forEachEntry(vector, row, (slot, value) => {
      const weight = inverse ? value * amplitude(slot, size) : value;
      const stride = inverse ? 2 * slot : 2 * slot + 1;
      for (let at = 0, step = inverse ? slot : 0; at < size; at++, step += stride) {
        if (step >= cosines.length) step -= cosines.length;
        results[start + at] += weight * cosines[step];
      }
    });
    if (!inverse)
      for (let frequency = 0; frequency < size; frequency++)
        results[start + frequency] *= amplitude(frequency, size);
  };
}

/**
 * Bluestein's algorithm, for any size. Since k(2i + 1) = i² + (k² + k) − (k − i)², the sum is a convolution,
 * with a multiplication by a chirp before and after. Complex numbers are held as pairs.
 * Bluestein (1970), "A Linear Filtering Approach to the Computation of Discrete Fourier Transform".
 */
function byConvolution(vector: VectorColumn, inverse: boolean): RowTransform {
  const { size } = vector;
  const cosines = cosineTable(size);
  const phasor = (steps: number, length = 1): number[] =>
    [steps, steps + size].map((angle) => length * cosines[angle % cosines.length]);
  const slots = Array.from({ length: size }, (_, slot) => slot);
  const timeChirp = slots.flatMap((point) => phasor(point * point));
  const frequencyChirp = slots.flatMap((frequency) =>
    phasor(frequency * frequency + frequency, amplitude(frequency, size)),
  );
  const [before, after] = inverse ? [frequencyChirp, timeChirp] : [timeChirp, frequencyChirp];

  const fft = new FFT(2 ** Math.ceil(Math.log2(2 * size)));
  const [signal, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * fft.size));
  for (const slot of slots) {
    for (const at of [slot, (fft.size - slot) % fft.size])
      signal.set([timeChirp[2 * slot], -timeChirp[2 * slot + 1]], 2 * at);
  }
  fft.transform(kernel, signal);

  return (row, results, start) => {
    signal.fill(0);
    forEachEntry(vector, row, (slot, value) => {
      signal[2 * slot] = value * before[2 * slot];
      signal[2 * slot + 1] = value * before[2 * slot + 1];
    });
    fft.transform(spectrum, signal);
    for (let at = 0; at < spectrum.length; at += 2) {
      const real = spectrum[at];
      spectrum[at] = real * kernel[at] - spectrum[at + 1] * kernel[at + 1];
      spectrum[at + 1] = real * kernel[at + 1] + spectrum[at + 1] * kernel[at];
    }
    fft.inverseTransform(signal, spectrum);
    for (let slot = 0; slot < size; slot++)
      results[start + slot] = signal[2 * slot] * after[2 * slot] - signal[2 * slot + 1] * after[2 * slot + 1];
  };
}

/**
 * The orthonormal DCT-II of every row, or its inverse, row after row.
 * Ahmed, Natarajan and Rao (1974), "Discrete Cosine Transform".
 */
export async function cosineTransform(
  vector: VectorColumn,
  rowCount: number,
  inverse: boolean,
  task: Task,
): Promise<Float64Array> {
  const results = new Float64Array(rowCount * vector.size);
  const sum = bySums(vector, inverse);
  let convolve: RowTransform | undefined;
  await forEachRow(rowCount, results.length * Math.min(vector.size, MOST_SUMMED), task, (row) => {
    const [start, end] = rowSpan(vector, row);
    // A convolution would turn infinities, and numbers near them, into NaN.
    const isQuicker =
      end - start > MOST_SUMMED &&
      !vector.storage.values.subarray(start, end).some((value) => Math.abs(value) > 1e290);
    (isQuicker ? (convolve ??= byConvolution(vector, inverse)) : sum)(row, results, row * vector.size);
  });
  return results;
}
