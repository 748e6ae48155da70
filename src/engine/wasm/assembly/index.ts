export { readDecimal } from "./decimal";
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
export { unpackSnappy } from "./snappy";
export { isUtf8 } from "./utf8";
