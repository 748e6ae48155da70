import { COMPILED } from "./compiled";
import { OVERRUN_BYTES } from "./memory";
import type { Routines } from "./routines";

const PAGE_BYTES = 2 ** 16;
const LEAST_BYTES = 2 ** 22;
/** The memory of an instance cannot shrink, so a larger one is not kept. */
const MOST_KEPT_BYTES = 2 ** 24;

/** The routines, and their whole memory in several views. */
export interface Wasm {
  routines: Routines;
  bytes: Uint8Array;
  view: DataView;
  words: Int32Array;
  doubles: Float64Array;
}

let module: WebAssembly.Module | undefined;
let kept: Wasm | undefined;

function fillPowers({ routines, doubles }: Wasm): void {
  const widest = routines.WIDEST_POWER.value;
  for (let power = -widest, at = routines.POWERS.value / 8; power <= widest; power++) {
    const nearest = Number(`1e${power}`);
    const exact = power < 0 ? 2n ** 400n / 10n ** BigInt(-power) : 2n ** 400n * 10n ** BigInt(power);
    doubles[at++] = nearest;
    doubles[at++] = Number(exact - BigInt(nearest * 2 ** 400)) / 2 ** 400;
  }
}

function instantiate(byteCount: number): Wasm {
  module ??= new WebAssembly.Module(Uint8Array.from(atob(COMPILED), (byte) => byte.charCodeAt(0)));
  const pages = Math.ceil(byteCount / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { buffer } = memory;
  const wasm = {
    routines: new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Routines,
    bytes: new Uint8Array(buffer),
    view: new DataView(buffer),
    words: new Int32Array(buffer),
    doubles: new Float64Array(buffer),
  };
  fillPowers(wasm);
  return wasm;
}

/**
 * The routines, with memory up to the address `end` and room to overrun it. All work shares this memory, so what
 * is put there lasts only until the next call. Never rely on it over an `await`.
 */
export function borrowWasm(end: number): Wasm {
  const needed = end + OVERRUN_BYTES;
  if (kept && kept.bytes.length >= needed) return kept;
  if (needed > MOST_KEPT_BYTES) return instantiate(needed);
  return (kept = instantiate(needed > LEAST_BYTES ? MOST_KEPT_BYTES : LEAST_BYTES));
}

/** A browser's settings or a host's policy may forbid WebAssembly. The general readers then take every file. */
export function hasWasm(): boolean {
  try {
    borrowWasm(0);
    return true;
  } catch {
    return false;
  }
}
