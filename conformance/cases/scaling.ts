import type { Case } from "../case";
import { NUMBER_TABLES } from "../tables";

export const cases: Case[] = Object.entries(NUMBER_TABLES).map(([name, table]) => ({
  name: `MaxAbsScaler on ${name}`,
  table,
  stages: [{ stage: "MaxAbsScaler", params: { inputCol: "v", outputCol: "out" }, learns: ["maxAbs"] }],
}));
