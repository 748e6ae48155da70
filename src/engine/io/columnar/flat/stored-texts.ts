import type { Wasm } from "../../../wasm/wasm";
import { MAX_CELL_CHARACTERS } from "../../limits";
import { Unusual } from "./field";

/** For the bytes of many texts at once, of which the longest has `longest`. */
export function assertUsualTexts({ routines }: Wasm, start: number, end: number, longest: number): void {
  if (longest > MAX_CELL_CHARACTERS || !routines.isUtf8(start, end)) throw new Unusual();
}
