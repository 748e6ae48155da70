import { writeFileSync } from "node:fs";
import { parserFiles } from "./grammar";

for (const { file, text } of parserFiles()) writeFileSync(file, text);
