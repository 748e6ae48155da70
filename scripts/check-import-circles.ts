import { readdirSync, readFileSync } from "node:fs";
import { importCircles } from "./import-circles";

const files = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => /\.tsx?$/.test(file));

for (const circle of importCircles(new Map(files.map((file) => [file, readFileSync(file, "utf8")])))) {
  console.error(`Import circle:\n  ${circle.join("\n  → ")}`);
  process.exitCode = 1;
}
