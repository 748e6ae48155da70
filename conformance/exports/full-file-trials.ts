import type { ImportOptions } from "../../src/engine/notebook/import-options";
import { notebookOf, type Trial } from "./trial";

type Script = "spark" | "sklearn";

/** The full file is the sample and then `more`. Without `stops`, the script must give the app's table. */
type Sequel = [
  name: string,
  sample: string,
  more: string | Uint8Array<ArrayBuffer>,
  stops?: RegExp | Partial<Record<Script, RegExp>>,
  options?: ImportOptions,
];

const PLAIN = "name,x,y\nred,1,2\nblue,3,4\n";
const TYPED = "day,ok,at,note\n2024-01-31,true,31.01.2024,a\n2024-02-01,false,01.02.2024,b\n";
const MONEY = 'item,price\na,"$1,200.50"\nb,$3\n';
const ZONED = "at,x\n1/31/2024 10:00 UTC,1\n2/28/2024 11:00 UTC,2\n";
/** Spark's script trims the quoted no-break space too, and Python takes U+0085 for a space. */
const SPACES = 'x,name\n1,"\u00a0a"\n2,b\u00a0\n3,c\u0085\n';
const LONG = "long ".repeat(400);

const SEQUELS: Sequel[] = [
  ["line breaks in cells", PLAIN, '"two\nlines, ""q""\n\n7,8,9",5,6\n5" pipe,7,8\n"a\r\nb",9,9\n'],
  ["line breaks in a Windows file", "x,name\r\n1,a\r\n2,b\r\n", '3,"c\r\nd"\r\n4,e\r\n5,"f"\r\n'],
  ["line breaks below a title", `Report "A", draft\n\n${PLAIN}`, '"a\nb",5,6\n'],
  ["short rows", PLAIN, "green,5\nblack\nwhite,7,8,\n"],
  ["other spellings of missing", PLAIN, "?,?,-\nNA,#N/A,None\nc, n.a. ,...\n"],
  ["missing dates and truths", TYPED, "?,?,?,?\n2024-03-01,TRUE,1.3.2024,c\n"],
  ["padding", PLAIN, ' red , 5 ,6\n" red"," 7",8\n "red" ,9,9\n\u00a0red\u00a0,1\u00a0,2\n'],
  ["control characters at a cell's edge", PLAIN, '\x11red,5,6\n blue\x02 , 7 ,8\n"a,b",9,9\n'],
  ["comments and the header again", PLAIN, "# a remark\n\n,,\nname,x,y\n#ff0000,5,6\n# a, b, c\nz,7,8\n"],
  ["guarded text", PLAIN, `'=A1,5,6\n"=""007""",7,8\n`],
  ["other forms of a number", PLAIN, "a,+5,.5\nb,1e3,-Infinity\nc,5.,-0\n"],
  ["other forms of money", MONEY, 'c,($4)\nd,-$5\ne,"$1,000,000"\nf,6-\ng,$(7.50)\nh,- $3.20\ni,$  -\nj,:\n'],
  [
    "units in chosen numbers",
    "a,kg\nx,1\ny,2\n",
    "z,3 kg\nv,heavy\nw,$4\nu,007\n",
    undefined,
    { types: { kg: "number" } },
  ],
  ["a chosen footer", `${PLAIN}Total,4,6\n`, "green,5,6\nTotal,9,9\n", undefined, { footerRows: 1 }],
  ["a footer further down", `${PLAIN}\nSource: synthetic\n`, "green,5,6\n\nSource: synthetic\nPage 1\n"],
  ["a JSON row with a gap", '{"a":1,"b":"x"}\n{"a":2,"b":"y"}\n', '{"a":"?"}\n'],

  ["5d", PLAIN, "a,5,6\nb,7,5d\n", /input, row 4: '5d' in column 'y' is not a number/],
  ["a hexadecimal number", PLAIN, "a,0x1p3,6\n", /row 3: '0x1p3' in column 'x'/],
  ["1_000", PLAIN, "a,1_000,6\n", /row 3: '1_000' in column 'x'/],
  ["a code", PLAIN, "a,007,6\n", /row 3: '007' in column 'x'/],
  ["a long id", PLAIN, "a,12345678901234567891,6\n", /row 3: '12345678901234567891'/],
  ["a code with an E", PLAIN, "a,25E6,6\n", /row 3: '25E6'/],
  ["5d among money", MONEY, "c,5d\n", /row 3: '5d' in column 'price'/],
  ["another currency", MONEY, "c,€5\n", /row 3: '€5' in column 'price'/],
  ["a decimal comma among thousands", MONEY, 'c,"1,5"\n', /row 3: '1,5' in column 'price'/],
  ["5d in JSON", '{"a":1}\n{"a":2}\n', '{"a":"5d"}\n', /row 3: '5d' in column 'a'/],
  ["broken JSON", '{"a":1}\n{"a":2}\n', '{"a":\n', /input: it cannot be read/],
  ["a bare year", TYPED, "2024,true,01.03.2024,c\n", /row 3: '2024' in column 'day'/],
  [
    "a time among days",
    TYPED,
    "2024-03-01 10:30,true,01.03.2024,c\n",
    { spark: /row 3: .* in column 'day'/ },
  ],
  ["the month first", TYPED, "2024-03-01,true,03.25.2024,c\n", /row 3: '03.25.2024' in column 'at'/],
  ["yes among truths", TYPED, "2024-03-01,yes,01.03.2024,c\n", /row 3: 'yes' in column 'ok'/],
  ["a long row", PLAIN, "a,5,6,,7\n", /row 3: it has more cells/],
  ["a long row with a line break", PLAIN, `"${LONG}\n${LONG}",5,6,7\n`, /row 3: it has more cells/],
  ["a long row among spaces", "a b\n1 2\n3 4\n", "5 6 7\n", /row 3: it has more cells/],
  ["an open quotation mark", PLAIN, '"a,5,6\nb,7,8\n', /line 4: .*quotation mark/],
  [
    "stray quotation marks",
    PLAIN,
    '"say "hi" now",5,6\n"a \\"b\\"",7,8\n',
    { spark: /line 4: its quotation/ },
  ],
  ["a note at the end", PLAIN, "\nSource: synthetic\n", /'Source: synthetic' at its end may be a note/],
  [
    "another encoding",
    PLAIN,
    new Uint8Array(Buffer.from("café,5,6\n", "latin1")),
    /(row 3|line 4): .*(encoding|utf-8)/,
  ],
];

const otherFile = (name: string, sample: string, full: string, stops?: RegExp): Trial => ({
  name: `the full file has ${name}`,
  notebook: notebookOf([]),
  exportedFrom: new Blob([sample]),
  files: { input: new Blob([full]) },
  stops,
});

const testRows = (format: string, first: string, second: string): Trial => ({
  name: `test rows in ${format} lack a column and spell others in another case`,
  notebook: notebookOf([], { test: { kind: "table", source: { kind: "file", name: "test", key: "test" } } }),
  files: { input: new Blob([first]), test: new Blob([second]) },
});

/** Scripts that are exported from a sample, and meet something new in the full file. */
export function fullFileTrials(script: Script): Trial[] {
  const sequels = SEQUELS.map(([name, sample, more, stops, options]): Trial => ({
    ...otherFile(name, sample, "", stops instanceof RegExp ? stops : stops?.[script]),
    notebook: notebookOf([], { options }),
    files: { input: new Blob([sample, more]) },
  }));
  return [
    ...sequels,
    testRows("CSV", PLAIN, "Y , NAME\n?,c\n5,d\n"),
    testRows("JSON", '[{"a":1,"b":"x","c":2},{"a":2,"b":"y","c":3}]', '[{"A":3,"b":"z"}]'),
    otherFile("no row of units", "t,m\ns,kg\n1,2\n3,4\n", "t,m\n5,6\n7,8\n", /'5' looks like data/),
    otherFile(
      "a zone with summer time",
      ZONED,
      `${ZONED}7/31/2024 10:00 PST,3\n`,
      /row 3: .* in column 'at'/,
    ),
    otherFile("spaces that only the app tells apart", SPACES, SPACES, /reads column 'name' otherwise/),
    otherFile("a column fewer", PLAIN, "name,y\na,1\n", /0 columns named 'x'/),
    otherFile(
      "another order",
      `Report\n\n${PLAIN}`.replace("y", "x"),
      "Report\n\nx,name,x\n1,a,2\n",
      /'name' is not column 1/,
    ),
  ];
}
