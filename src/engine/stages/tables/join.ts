import { UserError } from "../../problems";
import { PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { explainFromWorking } from "../core/workings";

export const join = defineStage({
  id: "Join",
  group: "Reshape the table",
  summary: "Add columns from another table",
  description:
    "Adds the columns of another table to the rows whose keys equal its own. A row with several matches is repeated, once for each. A missing key matches nothing, and case matters.",
  keywords: [
    "merge",
    "lookup",
    "VLOOKUP",
    "XLOOKUP",
    "left join",
    "inner join",
    "combine tables",
    "second table",
  ],
  reference: "Spark",
  params: {
    on: param.records({
      label: "Match rows where",
      help: "The keys. With several pairs, a match must be equal in all.",
      default: [],
      fields: {
        column: param.column({ label: "This table's", help: "A key of this table.", accepts: PLAIN_TYPES }),
        otherColumn: param.otherColumn({
          label: "Equals the other's",
          help: "The key of the other table. It is not added.",
        }),
      },
    }),
    how: param.choice({
      label: "A row with no match",
      help: "A left join keeps it, and its new columns are missing. An inner join drops it.",
      default: "left",
      options: { left: "Is kept (left join)", inner: "Is dropped (inner join)" },
    }),
    suffix: param.name({
      label: "Ending for a repeated name",
      help: "Added to a column of the other table if this table has that name too.",
      default: "_Joined",
      advanced: true,
    }),
  },
  readsWholeTable: true,
  readsOtherTable: true,
  maxSlots: Infinity,
  suggest: () => ({ how: "left" }),
  outputs: (_params, input) => ({ ...input, open: true }),

  async transform(table, params, _fitted, context) {
    if (!context.other) throw new UserError("There is no table to join yet. Choose a file or a sample.");
    const { joined } = await import("./joining");
    return joined(table, context.other, params, context);
  },

  explain: explainFromWorking,

  async picture({ input, other, params, added }, _choices, task) {
    const { joinPicture } = await import("./join.picture");
    return joinPicture(input, other!, params, added, task);
  },
});
