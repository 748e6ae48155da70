export { readDecimal } from "./decimal";
export { addChosen, keepWithin } from "./masks";
export { addProducts, shiftSlot } from "./moments";
export { ENDS_EARLY, highest, packTexts, readHybrid, startsInside, sum, TOO_LARGE } from "./parquet";
export { hashTexts, markEntries, siftEntries, startSieve } from "./repeats";
export { POWERS, WIDEST_POWER } from "./powers";
export { guardRows } from "./row-guard";
export {
  isCutOff,
  lineCount,
  position,
  prepareRows,
  sawLineBreaks,
  sawPadding,
  scanRows,
  startRows,
} from "./rows";
export { packSnappy } from "./pack-snappy";
export { unpackSnappy } from "./unpack-snappy";
export { isUtf8 } from "./utf8";

export function tablesEnd(): usize {
  return __heap_base;
}
