import type { Column } from "../../table/column";
import { type PythonCode } from "../python/literals";
import { type Line, lines, py } from "../python/template";

export function forEachColumn(names: readonly string[], change: PythonCode): Line {
  return (
    names.length > 0 &&
    py`
      for name in ${names}:
          df[name] = ${change}`
  );
}

export function writeFunction(columns: readonly Column[], sparse: readonly string[]): PythonCode {
  const days = columns.filter((column) => column.type === "date" && !column.hasTime).map(({ name }) => name);
  const body = lines(
    forEachColumn(sparse, py`df[name].map(dense_if_narrow, na_action="ignore")`),
    days.length > 0 &&
      py`
        for name in ${days}:
            if df[name].dropna().equals(df[name].dropna().dt.normalize()):
                df[name] = df[name].dt.date`,
    py`write_table(df, path)`,
  );
  return py`
    def write(df, path):
        ${body}`;
}
