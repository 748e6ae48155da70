import { gzipSync } from "node:zlib";
import { readTable } from "../../src/engine/io/read";
import { OUTPUT_FORMATS, writeTable } from "../../src/engine/io/write";
import type { ImportOptions } from "../../src/engine/notebook/import-options";
import { unwatchedTask } from "../../src/engine/task";
import { notebookOf, type Trial } from "./trial";

const EVERY_TYPE = `[
  {"label": 1, "name": "=A1", "day": "2024-02-29", "at": "2024-01-01T10:00:00.5+02:00", "ok": true, "words": ["a", "b"], "v": [0.1, 0]},
  {"label": 0.30000000000000004, "name": "NA", "day": null, "at": null, "ok": null, "words": [], "v": [3, 1e-300]},
  {"label": -2, "name": "two\\nlines, \\"quoted\\"", "day": "1999-12-31", "at": "2024-06-01T00:00:00Z", "ok": false, "words": null, "v": [5, 6]}
]`;

const FILES: [name: string, content: string | Uint8Array<ArrayBuffer>, options?: ImportOptions][] = [
  ["spellings of missing", "code,country,x\n007,NA,1\n010,,n/a\n020,null,?\n030,FR,Inf\n"],
  ["a chosen spelling of missing", "a,b\n-999,x\n2,-999\n3,y\n", { missing: ["-999"] }],
  ["semicolons and decimal commas", "a;b;day\r\n1,5;1.234,5;31.01.2024\r\n-2;3;01.02.2024\r\n"],
  ["money and percentages", 'price,share,balance\n"$1,200.50",12%,(300)\n$3,4.5%,25\n'],
  ["month first, with times", "when,x\n1/31/24 3:04 PM,1\n12/1/24 11:59 AM,2\n"],
  ["month names", 'day,x\n"April 3, 2025",1\n"May 14, 2025",2\n'],
  [
    "chosen types",
    "ok,kg,zip\nyes,12 kg,12345\nNo,heavy,54321\n,3.5 kg,11111\n",
    { types: { ok: "boolean", kg: "number", zip: "text" } },
  ],
  ["no header", "1,2.5,x\n3,4.5,y\n5,6.5,z\n"],
  ["repeated and blank names", "x,x,\n1,2,3\n4,5,6\n"],
  [
    "a title, comments and a footer",
    "Report\n\na,b,c\n1,2,x\n# a remark\n3,4,y\n,,\na,b,c\n5,6,z\n\nSource: synthetic\n",
  ],
  ["a total left out", "name,x\na,1\nb,2\nTotal,3\n", { footerRows: 1 }],
  ["two header rows", "name,mass,height\n,kg,cm\na,1,2\nb,3,4\nc,5,6\n", { headerRows: 2 }],
  [
    "a survey's label rows",
    'StartDate,Q1,Q2\nStart Date,"How old\nare you?",Why?\n"{""ImportId"":""startDate""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n2024-01-31 10:00:00,31,a\n2024-02-01 11:00:00,45,b\n',
  ],
  ["Orange's rows of types", "size\tkind\ncontinuous\tdiscrete\n\tclass\n1.5\ta\n2.5\tb\n3\ta\n"],
  ["Orange's blank row of roles", "size\tkind\nc\td\n\t\n1.5\ta\n2.5\tb\n3\ta\n"],
  ["accounts and Eurostat's colons", 'a,b,c\n$(300.00),- £3.20,:\n$5,"+ £1,100.00",: c\n$ -,£2,4.5\n'],
  ["short and long rows", "a,b,c\n1,2,3\n4,5\n6,7,8,9\n1,1,1\n2,2,2\n"],
  ["padded cells", "a , b\n1 , x y\n2 ,  z\n"],
  ["single quotes", "'a','b'\n'x, y',1\n'z',2\n"],
  ["a stated separator", "sep=|\na|b\n1|2\n3|4\n"],
  ["double colons", "1::x::3.5\n2::y::4\n3::z::5\n"],
  ["runs of spaces", "a   b\n1   2.5\n30  4\n"],
  ["aligned text", "city      x   y\nNew York  1   2\nRome          4\nOslo      5   6\n"],
  ["a Markdown table", "| a | b |\n|---|--:|\n| x | 1 |\n| y | 2 |\n"],
  ["one column", 'x\n1\n""\n3\n'],
  ["Spark's sparse vectors", 'id,v\n1,"(1000,[0,999],[1.5,2])"\n2,\n3,"(1000,[],[])"\n'],
  ["Windows-1252", new Uint8Array(Buffer.from("Straße;Größe\nMüller;1\nCafé;2\n", "latin1"))],
  ["UTF-16", new Uint8Array(Buffer.from("\ufeff名前\tx\n東京\t1\n大阪\t2\n", "utf16le"))],
  ["gzip", new Uint8Array(gzipSync("a,b\n1,x\n2,y\n"))],
  ["nested JSON", '[{"a": {"b": 1, "c": "x"}, "mixed": 1}, {"a": {"b": null}, "mixed": "two"}]'],
  ["JSON in a wrapper", '{"meta": {"n": 2}, "result": {"rows": [{"a": 1}, {"a": 2, "b": "x"}]}}'],
  ["JSON by column", '{"a": [1, 2], "b": ["x", null]}'],
  ["JSON as pandas splits it", '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "x"], [2, "y"]]}'],
  ["JSON values over several lines", '{\n"a": 1.5\n}\n{\n"a": -999.0\n}', { missing: ["-999"] }],
  ["text guarded for spreadsheets", `a,b\n'=A1,1\n'-5,2\n"=""007""",3\n`],
  ["JSON lists", '[["a", "b"], [1, "x"], [2, "y"]]'],
  ["wide libsvm", "1 qid:1 1:0.5 70000:2\n0 qid:2 3:1\n"],
];

const trialOf = (name: string, input: Blob, options?: ImportOptions): Trial => ({
  name,
  notebook: notebookOf([], { options }),
  files: { input },
});

/** Files in many dialects, which the script must read as the app does. */
export async function fileTrials(): Promise<Trial[]> {
  const trials = FILES.map(([name, content, options]) =>
    trialOf(`reads ${name}`, new Blob([content]), options),
  );
  const blob = new Blob([EVERY_TYPE]);
  const { table } = await readTable({ name: "types.json", blob }, {}, unwatchedTask);
  for (const format of OUTPUT_FORMATS)
    trials.push(
      trialOf(`reads the app's ${format}`, (await writeTable(table, format, {}, unwatchedTask)).blob),
    );
  for (const writes of ["csv", "json"] as const)
    trials.push({ ...trialOf(`writes every type as ${writes}`, blob), writes });
  return trials;
}
