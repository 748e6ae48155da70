import { expect, test } from "vitest";
import { read } from "../testing/files";

test("reads names, types and values as they are declared", async () => {
  const { cells, decided } = await read(String.raw`% Synthetic plants, with 'an apostrophe
@RELATION 'some plants'

@ATTRIBUTE 'stem height' REAL % in cm
@attribute	"it's"	integer [0, 9]
@attribute kind{ oak, 'red elm',
  New ash }
@attribute grade {1,2}
@attribute note string
@data
% first
5.1,3,oak,1,'a, b % c'
?, 4 , 'red elm' ,2,"say \"hi\"\n" % second

1e-3	5	New ash	?	'?'
2 6 oak 1 50%
`);
  expect(decided.format).toBe("arff");
  expect(cells).toEqual({
    "stem height": [5.1, null, 0.001, 2],
    "it's": [3, 4, 5, 6],
    kind: ["oak", "red elm", "New ash", "oak"],
    grade: ["1", "2", null, "1"],
    note: ["a, b % c", 'say "hi"\n', "?", "50%"],
  });
});

test("a sparse row leaves out zeros and first values, and may have a weight", async () => {
  const { cells } = await read(
    "@relation r\r\n@attribute a numeric\r\n@attribute b numeric\r\n@attribute c {no,'oh yes'}\r\n@data\r\n{1 2.5, 2 'oh yes'}\r\n{}\r\n{0 ?,1 3}, {5}\r\n7,8,no,{0.5}",
  );
  expect(cells).toEqual({
    a: [0, 0, null, 7],
    b: [2.5, 0, 3, 8],
    c: ["oh yes", "no", "no", "no"],
    weight: [1, 1, 5, 0.5],
  });
});

test.each([
  ["", "2024-03-05T10:00:00", "2024-03-05T10:00:00Z"],
  ['"yyyy-MM-dd HH:mm:ss"', '"2024-03-05 10:00:01"', "2024-03-05T10:00:01Z"],
  ["dd/MM/yyyy", "03/04/2025", "2025-04-03"],
  ["MM/dd/yyyy", "3/4/2025", "2025-03-04"],
  ["yyyyMMdd", "20240305", "2024-03-05"],
  ["yyyy-MM", "2024-03", "2024-03-01"],
  ["'d MMM yy h:mm a'", "'5 Mar 24 2:14 PM'", "2024-03-05T14:14:00Z"],
  [`"yyyy-MM-dd'T'HH:mm:ss.SSSZ"`, "2024-03-05T10:00:00.250+0100", "2024-03-05T09:00:00.250Z"],
])("reads dates by the pattern %s", async (pattern, cell, date) => {
  const { cells, types } = await read(`@relation r\n@attribute d date ${pattern}\n@data\n${cell}\n?\n`);
  expect([types[0], cells.d]).toEqual(["date", [date, null]]);
});

const START = "@relation r\n@attribute a numeric\n@attribute b string\n";

test("a word in a numeric attribute is kept and named", async () => {
  const { cells, said } = await read(`${START}@data\n1,x\ntwo,y\n`);
  expect(cells.a).toEqual(["1", "two"]);
  expect(said).toContain("“two” in row 2");
});

test.each([
  ["@data\n1,x\n2\n", /line 6: the row has 1 value for 2 attributes/],
  ["@data\n1,'x\n", /line 5: a quotation mark/],
  ["@data\n{2 1}\n", /line 5: “2” is not a new position/],
  ["@data\n{0 1\n", /line 5: a brace/],
  ["@data\n1,x}\n", /line 5: a brace/],
  ["@attribute bag relational\n", /line 4: “bag” holds a table/],
  ["", /@data line/],
])("refuses %j", async (rest, message) => {
  await expect(read(START + rest)).rejects.toThrow(message);
});
