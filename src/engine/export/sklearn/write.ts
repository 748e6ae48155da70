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
    py`
      def save(draft):
          if path.lower().endswith(".csv"):
              df.map(csv_cell).rename(columns=csv_cell).to_csv(draft, index=False)
          elif path.lower().endswith(".json"):
              with open(draft, "w", encoding="utf-8") as file:
                  json.dump(plain(df.to_dict("records")), file, ensure_ascii=False, default=str)
          else:
              df.to_parquet(draft, index=False)

      replace_file(path, save)`,
  );
  return py`
    def write(df, path):
        ${body}`;
}
