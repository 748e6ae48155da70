import { parseArgs } from "node:util";
import { checkSparkExports } from "./check";

/** Few trials that together use every kind of export and helper. */
const FOR_CONNECT = [
  "^lesson (brain-waves|text|skew)",
  "^saved",
  "^values pinned",
  "^edits",
  "^Denormalize 3",
  "^a notebook without",
  "^reads the app's (csv|parquet)",
  "has 5d$",
];

const { values, positionals } = parseArgs({
  options: {
    all: { type: "boolean" },
    connect: { type: "boolean" },
    part: { type: "string", default: "1/1" },
  },
  allowPositionals: true,
});
const patterns = values.connect && !values.all && positionals.length === 0 ? FOR_CONNECT : positionals;
const only = patterns.length > 0 ? new RegExp(patterns.join("|"), "i") : undefined;
const [part, parts] = values.part.split("/").map(Number);
if (!(part >= 1 && part <= parts)) throw new Error("--part takes a part and a count, such as 1/4.");
if (!(await checkSparkExports({ ...values, only, part: [part, parts] }))) process.exitCode = 1;
