import { expect, test } from "vitest";
import { encode, plainTable, read } from "../io/testing/files";
import { unwatchedTask } from "../task";
import { readSecondTable } from "./second-table";

async function readSecond(first, second, options = {}) {
  const file = { name: "second.csv", blob: new Blob([second]) };
  const { table, notices } = await readSecondTable(file, await read(first, options), options, unwatchedTask);
  return {
    cells: Object.fromEntries(plainTable(table).map(({ name, cells }) => [name, cells])),
    said: notices.map(({ message }) => message).join("\n"),
  };
}

test.each([
  ["a decimal comma", "k\tx\na\t0,5\n", "k\tx\nc\t1,250\n", { x: [1.25] }],
  ["points for thousands", "k\tx\na\t0,5\n", "k\tx\nc\t1.250\n", { x: [1250] }],
  ["commas for thousands", "k;x\na;0.5\n", "k;x\nc;1,250\n", { x: [1250] }],
  ["a long first table's mark", `k\tx\n${"a\t0,5\n".repeat(9000)}`, "k\tx\nc\t1,250\n", { x: [1.25] }],
  ["each column's own mark", "x\ty\n0.5\t7,5\n", "x\ty\n2.5\t1,250\n", { x: [2.5], y: [1.25] }],
  ["its own mark, if a cell proves it", "x\ty\n0,5\t7,5\n", "x\ty\n2.5\t1,250\n", { x: [2.5], y: [1250] }],
  ["its own mark, if the first shows none", "k;x\na;1\n", "k;x\nc;1,250\n", { x: [1.25] }],
  ["the day first", "d,x\n25/04/2025,1\n", "d,x\n03/04/2025,1\n", { d: ["2025-04-03"] }],
  ["the month first", "d;x\n04.25.2025;1\n", "d;x\n03.04.2025;1\n", { d: ["2025-03-04"] }],
  [
    "its own order, if a cell proves it",
    "d,x\n25/04/2025,1\n",
    "d,x\n03/04/2025,1\n04/25/2025,1\n",
    { d: ["2025-03-04", "2025-04-25"] },
  ],
  ["no header", "1,red\n2,blue\n", "?,green\n", { column_1: [null], column_2: ["green"] }],
  ["no header above words", "p,x,s\ne,x,y\np,b,s\n", "e,b,y\np,x,s\n", { column_1: ["e", "p"] }],
  ["no header above years", "a,1.5,2\nb,3,4\n", "c,2019,2020\nd,1.5,2.5\n", { column_2: [2019, 1.5] }],
  ["names that are numbers", "id,2019,2020\na,1.5,2\n", "id,2019,2020\nb,2019,2020\n", { 2019: [2019] }],
  ["names that come again below", "a,b\nx,y\n", "a,b\na,q\na,r\na,s\n", { b: ["q", "r", "s"] }],
  ["the units row", "t,m\ns,kg\n1,2\n", "t,m\ns,kg\n,\n?,?\n", { t: [null] }],
  ["a first row of dashes like the units", "a,b,m\n-,-,kg\n1,2,3\n", "a,b,m\n-,-,4\n", { m: [4] }],
  ["no units row", "t,m\ns,kg\n1,2\n", "t,m\n3,4\n", { t: [3] }],
  ["names by position, if it has no header", "x,k\n1,a\n", "3,c\n4,d\n", { x: [3, 4], k: ["c", "d"] }],
  ["a header that the first lacks", "1,a\n2,b\n", "x,k\n3,c\n", { column_1: [3] }],
  ["types by names in another case", "zip,x\n007,1\n", '" ZIP ",X\n123,2\n', { zip: ["123"], x: [2] }],
  ["names that differ only in case", "a,A\n1,2\n", "A,a\n3,4\n", { A: [3], a: [4] }],
  ["JSON with names in another case", "x,k\n1,a\n", '[{"X": 1.125, "K": 5}]', { x: [1.125], k: ["5"] }],
  ["JSON's decimal point", "k;x\na;0,5\n", '[{"x": 1.125}, {"x": "2"}]', { x: [1.125, 2] }],
])("a second table is read with %s", async (_, first, second, cells) => {
  expect((await readSecond(first, second)).cells).toMatchObject(cells);
});

test.each([
  [{ decimal: "," }, "x\n1\n", "x\n1,250\n", [1.25]],
  [{ decimal: "," }, "x\n1\n", "x\n2.5\n", [2.5]],
  [{ dateOrder: "dmy" }, "x\n01/02/2025\n", "x\n03/04/2025\n", ["2025-04-03"]],
  [{ dateOrder: "ymd" }, "x\n25/01/02\n", "x\n24/03/05\n", ["2024-03-05"]],
  [{ headerLine: 4 }, "a\nb\nc\nk,x\na,1\n", "k,x\nb,2\n", [2]],
  [{ headerLine: 2 }, "title\nk,x\na,1\n", "k,x\nb,2\nc,3\n", [2, 3]],
  [{ headerRows: 2 }, "k,x\nwho,what\na,1\n", "k,x\nb,2\nc,3\n", [2, 3]],
  [{ headerRows: 2 }, "k,x\nwho,what\na,1\n", "k,x\nname,size\nc,3\n", [3]],
])("the setting %j holds unless the second table contradicts it", async (options, first, second, values) => {
  expect((await readSecond(first, second, options)).cells.x).toEqual(values);
});

test("says what it took from the first table", async () => {
  const { said } = await readSecond("k\tx\na\t0,5\n", "K\tx\nc\t1,250\n");
  expect(said).toContain("as in the first table, so 1,250 is 1.25");
  expect(said).toContain("“K” as “k”");
});

test("keeps the first table's encoding where its own few words fit several", async () => {
  const [first, second] = ["Plzeň\nPříbram\nČeské Budějovice", "Třeboň\nMěsto"].map((words) =>
    encode(`town\n${words}\n`, "windows-1250"),
  );
  expect((await readSecond(first, second)).cells.town).toEqual(["Třeboň", "Město"]);
  expect((await readSecond(first, encode("town\nMěsto\n", "windows-1250"))).cells.town).toEqual(["Město"]);
});
