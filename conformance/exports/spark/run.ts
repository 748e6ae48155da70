import { parseArgs } from "node:util";
import { checkSparkExports } from "./check";

const { values, positionals } = parseArgs({
  options: { all: { type: "boolean" }, connect: { type: "boolean" } },
  allowPositionals: true,
});
const only = positionals.length > 0 ? new RegExp(positionals.join("|"), "i") : undefined;
if (!(await checkSparkExports({ ...values, only }))) process.exitCode = 1;
