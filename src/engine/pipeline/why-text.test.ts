import { expect, test } from "vitest";
import { read } from "../io/testing/files";
import { fit } from "../testing/stages";

async function refusalOf(cells) {
  const { table } = await read(`k\tx\n${cells.map((cell) => `a\t${cell}\n`).join("")}`, { headerRows: 1 });
  return fit(table, { stage: "MinMaxScaler", params: { inputCols: ["x"] } }).catch((error) => error);
}

test.each([
  [["1", "two", "3", "NA", "two", "<5"], "“two” and “<5” in rows 2, 5 and 6 are not numbers"],
  [["1,5", "2,5", "3.5"], "“3.5” in row 3 is not a number"],
  [["12 kg", "7"], "“12 kg” in row 1 is not a number. Read the column as numbers without the letters"],
  [["007", "12"], "“007” in row 1, were kept as text"],
])("a stage that refuses %j names the cells and offers to convert them", async (cells, words) => {
  const { message, fixes } = await refusalOf(cells);
  expect(message).toContain("“x” is a text column");
  expect(message).toContain(words);
  expect(fixes.map(({ readAs }) => readAs)).toEqual([{ column: "x", type: "number" }]);
});

test("a column of words is not offered as numbers", async () => {
  const { message, fixes } = await refusalOf(["red", "blue"]);
  expect(message).toContain("“red” and “blue” in rows 1 and 2 are not numbers. Choose another column");
  expect(fixes).toEqual([]);
});
