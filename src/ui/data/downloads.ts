import type { Action } from "../common/menu-actions";
import { downloadResult } from "../store/save";

export const DOWNLOAD_ACTIONS: Action[] = [
  { label: "Download CSV", run: () => downloadResult("csv") },
  { label: "CSV with vectors as columns", run: () => downloadResult("csv", { spreadVectors: true }) },
  { label: "CSV for Excel", run: () => downloadResult("excel-csv") },
  { label: "Excel workbook", run: () => downloadResult("xlsx") },
  { label: "JSON", run: () => downloadResult("json") },
  { label: "Parquet", run: () => downloadResult("parquet") },
  { label: "libsvm", run: () => downloadResult("libsvm") },
];
