import { writeFileSync } from "node:fs";
import { generatedPages } from "./pages";

for (const { file, text } of await generatedPages()) writeFileSync(file, text);
