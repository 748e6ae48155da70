import { addSlotColumns, slotsSql } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { noticeFixedSlots } from "../../export/spark/spark-stage";
import { quoted } from "../../wording";
import { vectorToColumns } from "./vector-to-columns";

const READS_CATEGORIES = /^(OneHotEncoder|IndexToString|Interaction)$/;

export const vectorToColumnsInSpark = sparkForm(vectorToColumns, (cell) => {
  const { inputCol, outputCols } = cell.params;
  const { names } = cell;
  const outputs = outputCols ?? cell.run.added.map(({ name }) => name);
  noticeFixedSlots(cell);
  const categories = cell.plan.run?.added.filter((column) => column.type === "number" && column.categories);
  const misread = categories?.find(({ name }) =>
    cell.laterReaders(name).some((id) => READS_CATEGORIES.test(id)),
  );
  if (misread) {
    cell.obstacle = `Spark forgets that ${quoted(misread.name)} holds categories, which a later stage relies on. Give that stage the index column that went into the vector.`;
    return;
  }
  if (cell.isCode) {
    const columns = outputs.map((name) => names.plain(name));
    return addSlotColumns(cell, names.plain(inputCol), cell.columnList(columns, "slot_names"));
  }
  const slots = names.temporary("_slots");
  const values = outputs.map((_, at) => `nanvl(${slots}[${at}], NULL)`);
  cell.addColumnsFrom(slots, slotsSql(names.sql(inputCol)), outputs, values);
});
