import { writtenName } from "../../expressions/names";
import { featureSources } from "../../table/lineage";
import { columnsWithRole } from "../../table/roles";
import { freeName } from "../../table/table";
import { namesOf, type Step } from "../preparation";
import { namesFewGroups } from "../treatment";

export const groupIds: Step = {
  title: "Use ids that name groups",
  plan(preparation) {
    const { table } = preparation;
    const used = featureSources(table);
    const ids = preparation
      .training(columnsWithRole(table, "id"))
      .filter((column) => !used.has(column.name) && namesFewGroups(column));
    if (ids.length === 0) return undefined;
    return {
      reason:
        "Many rows share each of these ids, so a copy can serve as a category. Untick this if new rows will have new ids.",
      columns: namesOf(ids),
      drafts: ids.map(({ name, type }) => {
        const column = writtenName(name);
        const expression = type === "text" ? column : `CAST(CAST(${column} AS BIGINT) AS STRING)`;
        return { stage: "Formula", params: { expression, outputCol: freeName(table, `${name}_Group`) } };
      }),
    };
  },
};
