import type { Column } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { columnsWithRole } from "../../table/roles";
import { missingCount } from "../../table/statistics";
import { quotedList } from "../../wording";
import { namesOf, sentences, type Step } from "../preparation";
import { namesFewGroups, useOfText } from "../treatment";

function about(columns: readonly Column[], one: string, many: string): string | false {
  return columns.length > 0 && `${quotedList(namesOf(columns), 3)} ${columns.length > 1 ? many : one}.`;
}

export const leaveOut: Step = {
  title: "Drop columns that tell a model nothing",
  plan(preparation) {
    const features = preparation.features();
    const empty = features.filter((column) => kindOf(column) === "empty");
    // One value among missing ones is a flag.
    const constant = features.filter(
      (column) => kindOf(column) === "constant" && (column.type !== "number" || missingCount(column) === 0),
    );
    const unique = preparation
      .features("text")
      .filter((column) => ![...empty, ...constant].includes(column) && useOfText(column) === "nothing");
    const spareIds = preparation
      .training(columnsWithRole(preparation.table, "id"))
      .slice(1)
      .filter((column) => column.type === "text" && !namesFewGroups(column));
    const columns = namesOf([...empty, ...constant, ...unique, ...spareIds]);
    if (columns.length === 0 || columns.length === preparation.table.columns.length) return undefined;
    const reason = sentences(
      about(empty, "has no values", "have no values"),
      about(constant, "has the same value in every row", "have the same value in every row"),
      about(unique, "is different in nearly every row", "are different in nearly every row"),
      about(spareIds, "is a second id", "are further ids"),
    );
    return { reason, columns, drafts: [{ stage: "DropColumns", params: { inputCols: columns } }] };
  },
};
