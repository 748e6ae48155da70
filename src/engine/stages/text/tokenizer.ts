import { addColumns, getColumn } from "../../table/table";
import { textAt } from "../../table/text";
import { quoted } from "../../wording";
import { columnPairs, pairFields, singleForm, suggestSingle } from "../core/column-forms";
import { defineStage } from "../core/stage";
import { outputName, withoutTrailingEmpty, proseColumn } from "./tokens";

const SUFFIX = "_Tokens";

/** The rest of Java's `\s`, which leaves out the no-break and other Unicode spaces. */
const OTHER_SPACES = /[\t-\r]/g;

export const tokenizer = defineStage({
  id: "Tokenizer",
  group: "Text",
  summary: "Text to lower-case words",
  description:
    "Lower-cases the text and cuts it at every white-space character. Punctuation stays on its word, and two spaces in a row leave an empty token; RegexTokenizer avoids both.",
  keywords: ["split words", "str.split", "tokenize", "lower case"],
  reference: "Spark",
  mapsColumns: true,
  params: singleForm("text"),
  suggest: (table) => suggestSingle(table, proseColumn(table), "words"),
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "tokens"),

  async transform(table, params, _fitted, { task }) {
    const { tokenize } = await import("./tokenize");
    const tokens = await tokenize(table, params.inputCol, outputName(params, SUFFIX), task, (texts) =>
      texts.map((text) => withoutTrailingEmpty(text.toLowerCase().replace(OTHER_SPACES, " ").split(" "))),
    );
    return addColumns(table, [tokens]);
  },

  explain: ({ input, params }, { row }) => ({
    working: `${quoted(textAt(getColumn(input, params.inputCol, "text"), row)!)} in lower case, cut at each space`,
  }),
  picture: async (run, choices) => (await import("./tokens.picture")).newTokensPicture(run, choices),
});
