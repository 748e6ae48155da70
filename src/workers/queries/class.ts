import type { Tables } from "../../cells/computation";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Goal } from "../../engine/notebook/schema";
import type { Finding } from "../../engine/questions/finding";
import type { Sheet } from "../../engine/questions/sheet";

const handedIn = () => import("../../engine/questions/handed-in");

/** No cell has it, so no cell is blamed for a student's pattern that never ends. */
const NO_CELL = "";

/** For the table of a class's answers. */
export const classQueries = {
  async readHandedIn(_tables: Tables, name: string, blob: Blob): Promise<Bundle> {
    return (await handedIn()).readHandedIn(name, blob);
  },

  async unzipHandedIn(_tables: Tables, zip: Blob): Promise<{ path: string; file: Blob }[]> {
    return (await handedIn()).unzipHandedIn(zip);
  },

  async checkAgain(tables: Tables, { notebook, files }: Bundle, goalLists: Goal[][]): Promise<Finding[][]> {
    return (await handedIn()).checkAgain(notebook, goalLists, tables.storeOf(files), tables.task(NO_CELL));
  },

  async writeSheet(tables: Tables, sheet: Sheet, format: "excel-csv" | "xlsx"): Promise<Blob> {
    return (await import("../../engine/questions/sheet")).writeSheet(sheet, format, tables.task(NO_CELL));
  },
};
