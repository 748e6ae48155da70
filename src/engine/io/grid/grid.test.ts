import { expect, test } from "vitest";
import { read } from "../testing/files";

test.each([
  ["a title", "Results, spring\n\nname,mass,age\nA,1.5,10\nB,2.5,20\n", ["name", "mass", "age"], 2, "line 1"],
  [
    "a title with no gap",
    "Results, spring\nname,mass,age\nA,1.5,10\nB,2.5,20\n",
    ["name", "mass", "age"],
    2,
    "line 1",
  ],
  [
    "a title as wide as the table",
    "Results, spring\n\nname,mass\nA,1.5\nB,2.5\n",
    ["name", "mass"],
    2,
    "line 1",
  ],
  ["a padded title", "Results,,\n,,\nname,mass,age\nA,1.5,10\n", ["name", "mass", "age"], 1, "line 1"],
  ["a padded title over two columns", "Results,\nname,mass\nA,1.5\n", ["name", "mass"], 1, "line 1"],
  ["a title over words", "Staff\nname,town\nA,Rome\nB,Oslo\n", ["name", "town"], 2, "line 1"],
  ["a title over one column", "Results\n\nmass\n1.5\n2.5\n", ["mass"], 2, "line 1"],
  [
    "settings above the table",
    "Device,X1\nRate,250\n\nt,a,b\n0,1,2\n1,3,4\n",
    ["t", "a", "b"],
    2,
    "lines 1 to 2",
  ],
  [
    "settings above two columns",
    "Device,X1\nRate,250\n\nt,a\n0,1\n1,3\n2,4\n",
    ["t", "a"],
    3,
    "lines 1 to 2",
  ],
  ["comments", "# made, by hand\n# twice\na,b\n1,2\n# later\n3,4\n", ["a", "b"], 2, "line 5"],
  ["a comment above bare numbers", "%log 1\n1,2\n3,4\n", ["column_1", "column_2"], 2, "line 1"],
  ["a header written as a comment", "# x y\n1.5 2\n3 4\n", ["x", "y"], 2, ""],
  ["a header written as a comment with commas", "# x,y\n1.5,2\n3,4\n", ["x", "y"], 2, ""],
  ["a column named #", "#,name\n1,A\n2,B\n", ["#", "name"], 2, ""],
  ["a column named with a percent sign", "% done,name\n1,A\n2,B\n", ["% done", "name"], 2, ""],
  ["cells that start with #", "colour,n\n#ff0000,1\n#00ff00,2\n", ["colour", "n"], 2, ""],
  ["words that start with #", "tag,who\n#a,x\n#b,y\nc,z\nd,w\n", ["tag", "who"], 4, ""],
  ["no header", "5.1,setosa\n4.9,setosa\n", ["column_1", "column_2"], 2, "looks like data"],
  [
    "no header above words",
    "p,x,s\ne,x,y\np,b,s\n",
    ["column_1", "column_2", "column_3"],
    3,
    "looks like data",
  ],
  ["no header and a missing first value", "?,a\n1,b\n2,c\n", ["column_1", "column_2"], 3, "looks like data"],
  ["years as names", "land,2019,2020\nA,1.5,2\nB,3,4\n", ["land", "2019", "2020"], 2, "holds numbers"],
  ["years as data", "2019,1.5\n2020,2.5\n", ["column_1", "column_2"], 2, ""],
  ["dates as names", "land,1/22/20,1/23/20\nA,1,2\nB,3,4\n", ["land", "1/22/20", "1/23/20"], 2, ""],
  ["a matrix's numbered names", "0,1,2\n0.5,0.1,0.2\n0.7,0.3,0.9\n", ["0", "1", "2"], 2, ""],
  ["repeated names", "x,x,x_2\n1,2,3\n", ["x", "x_3", "x_2"], 1, "repeated “x”"],
  ["a blank name", ",a\n0,1.5\n1,2.5\n", ["column_1", "a"], 2, "no name"],
  ["special names", "__proto__,constructor\n1,2\n", ["__proto__", "constructor"], 1, ""],
  [
    "grouped names",
    ",before,,after,\nid,min,max,min,max\n1,2,3,4,5\n",
    ["id", "before min", "before max", "after min", "after max"],
    1,
    "2 rows deep",
  ],
  ["one group", "id,size,\n,w,h\n1,2,3\n4,5,6\n", ["id", "size w", "size h"], 2, "2 rows deep"],
  ["a row of units", "t,mass\ns,kg\n1,2\n3,4\n", ["t", "mass"], 2, "without “s kg”"],
  ["a word in the first row", "name,mass\nA,unknown\nB,1\nC,2\n", ["name", "mass"], 3, "“unknown” in row 1"],
  ["R's row names", '"a" "b"\n"1" 0.5 2\n"2" 0.7 3\n', ["column_1", "a", "b"], 2, "row names"],
  [
    "groups over distinct names",
    "Who,,Size,\nid,name,w,h\n1,A,2,3\n",
    ["id", "name", "w", "h"],
    1,
    "without “Who Size”",
  ],
  ["a Markdown fence", "```csv\na,b\n1,2\n```\n", ["a", "b"], 1, "line 4"],
  [
    "counts above bare numbers",
    "2,x\n1,2,3,4\n5,6,7,8\n",
    ["column_1", "column_2", "column_3", "column_4"],
    2,
    "Skipped line 1",
  ],
  ["pandas' grouped names", ",x,x\n,min,max\nk,,\na,1,2\nb,3,4\n", ["k", "x min", "x max"], 2, "3 rows deep"],
  [
    "pandas' printed index",
    "  Species  mass\n0  Adelie   1.5\n1  Gentoo   2.5\n",
    ["column_1", "Species", "mass"],
    2,
    "no name",
  ],
  ["a word at the top of one column", "v\nx\n1\n2\n", ["v"], 3, "“x” in row 1"],
  ["a title wider than the table", "By x, y, z and w\na,b\n1,2\n3,4\n", ["a", "b"], 2, "Skipped line 1"],
  ["wavelengths as names", "s,400,410,420\na,0.1,0.2,0.3\n", ["s", "400", "410", "420"], 1, "holds numbers"],
  [
    "labelled messages and no header",
    "ham\ta b\nspam\tc\nham\td\nham\te\nham\tf\n",
    ["column_1", "column_2"],
    5,
    "looks like data",
  ],
  ["a sparse row after a blank line", "name,note\nAl,x\n\nCy,\n", ["name", "note"], 2, "1 empty row"],
  ["Ctrl-Z at the end", "a,b\n1,2\n\x1a", ["a", "b"], 1, ""],
  ["an index beside words", ",name\n0,Al\n1,Bo\n", ["column_1", "name"], 2, "no name"],
  ["300 comment lines", `${"# a note, of sorts\n".repeat(300)}a;b\n1;2\n`, ["a", "b"], 1, "lines 1 to 300"],
  ["a header alone", "a,b\n", ["a", "b"], 0, "no rows"],
  ["a blank line below the header", "a,b\n\n1,2\n", ["a", "b"], 1, "1 empty row (line 2)"],
  ["empty rows", "a,b\n1,2\n\n,\n3,4\n\n", ["a", "b"], 2, "3 empty rows (lines 3, 4 and 6)"],
  ["a separator after each row", "a,b\n1,2,\n3,4,\n", ["a", "b"], 2, ""],
  ["a separator after the header", "a,b,\n1,2\n3,4\n", ["a", "b"], 2, ""],
  ["a short row", "a,b,c\n1,2,3\n4,5\n", ["a", "b", "c"], 2, "fewer than 3 cells (line 3)"],
  ["a long row", "a,b\n1,2\n3,4,5\n6,7\n", ["a", "b", "column_3"], 3, "more than 2 cells (line 3)"],
  ["a long last row", "a,b\n1,2\n3,4,5\n", ["a", "b", "column_3"], 2, "more than 2 cells (line 3)"],
  ["joined files", "a,b\n1,2\na,b\n3,4\n", ["a", "b"], 2, "comes again (line 3)"],
  ["notes below", "a,b\nx,2\ny,4\n\nSource: a survey,\n", ["a", "b"], 2, "line 5 below"],
  ["a total", "k,n\na,1\nb,2\nTotal,3\n", ["k", "n"], 3, "“Total”"],
])("finds the table in a file with %s", async (_, text, names, rowCount, notice) => {
  const loaded = await read(text);
  expect({ names: loaded.names, rowCount: loaded.table.rowCount }).toEqual({ names, rowCount });
  expect(loaded.said).toContain(notice);
});

test("the fix for a total leaves it out", async () => {
  const text = "k,n\na,1\nb,2\nTotal,3\n";
  const { notices } = await read(text);
  expect((await read(text, notices[0].fixes[0].importOptions)).cells.n).toEqual([1, 2]);
});

test("follows a chosen header", async () => {
  expect((await read("a,b\nc,d\n1,2\n", { headerLine: 2 })).cells).toEqual({ c: [1], d: [2] });
  expect((await read("1,2\n3,4\n", { headerRows: 1 })).cells).toEqual({ 1: [3], 2: [4] });
  expect((await read("a\nb\n", { headerRows: 0 })).cells).toEqual({ column_1: ["a", "b"] });
  await expect(read("a\n1\n", { headerLine: 9 })).rejects.toThrow("line 9");
});
