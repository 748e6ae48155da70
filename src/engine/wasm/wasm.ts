import { COMPILED } from "./compiled";
import { OVERRUN_BYTES } from "./memory";
import type { Routines } from "./routines";

const PAGE_BYTES = 2 ** 16;
/** Only the part that is used costs memory, but that is never given back. */
const SHARED_BYTES = 2 ** 24;

/** The routines, and their whole memory in several views. */
export interface Wasm {
  routines: Routines;
  bytes: Uint8Array;
  view: DataView;
  words: Int32Array;
  doubles: Float64Array;
}

let module: WebAssembly.Module | undefined;
let shared: Wasm | undefined;
let isForbidden = false;

function fillPowers({ routines, doubles }: Wasm): void {
  const widest = routines.WIDEST_POWER.value;
  for (let power = -widest, at = routines.POWERS.value / 8; power <= widest; power++) {
    const nearest = Number(`1e${power}`);
    const exact = power < 0 ? 2n ** 400n / 10n ** BigInt(-power) : 2n ** 400n * 10n ** BigInt(power);
    doubles[at++] = nearest;
    doubles[at++] = Number(exact - BigInt(nearest * 2 ** 400)) / 2 ** 400;
  }
}

/** The routines with memory of their own, up to the address `end` and with room to overrun it. */
export function newWasm(end: number): Wasm {
  module ??= new WebAssembly.Module(Uint8Array.from(atob(COMPILED), (byte) => byte.charCodeAt(0)));
  const pages = Math.ceil((end + OVERRUN_BYTES) / PAGE_BYTES);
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

/** The same with memory that all work shares. What is put there lasts only until the next call, or an `await`. */
export function borrowWasm(end: number): Wasm {
  if (end > SHARED_BYTES) return newWasm(end);
  return (shared ??= newWasm(SHARED_BYTES));
}

/** A browser's settings or a host's policy may forbid WebAssembly. The general readers then take every file. */
export function hasWasm(): boolean {
  try {
    if (!isForbidden) borrowWasm(0);
  } catch {
    isForbidden = true;
  }
  return !isForbidden;
}
