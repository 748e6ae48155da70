import type { DataCell, SplitSettings } from "../engine/notebook/schema";
import { UserError } from "../engine/problems";
import { quoted } from "../engine/wording";
import type { FlagValues } from "./arguments";

export const TEST_FLAGS = {
  "test-share": { type: "string" },
  "test-seed": { type: "string" },
  "test-time": { type: "string" },
  "test-from": { type: "string" },
  "test-group": { type: "string" },
  "test-stratified": { type: "string" },
} as const;

export const TEST_FLAGS_HELP = `Test rows, which no stage learns from (whatever is left out is as in the notebook):
    --test-share F      the share held back, such as 0.25
    --test-seed N       the seed of a random choice
    --test-time COL     the latest rows; with --test-from DATE, those from then on
    --test-group COL    whole groups
    --test-stratified COL
                        the same share of each class`;

const METHODS = ["time", "group", "stratified"] as const;

function numberFrom(
  flag: string,
  text: string | undefined,
  allows: (value: number) => boolean,
  wanted: string,
): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() !== "" && allows(Number(text))) return Number(text);
  throw new UserError(`--${flag} cannot be ${quoted(text)}. Give ${wanted}.`);
}

/** The notebook's test rows, overridden by any flags. */
export function testRowsFrom(
  flags: FlagValues<typeof TEST_FLAGS>,
  saved: DataCell["test"],
): DataCell["test"] {
  if (Object.keys(TEST_FLAGS).every((flag) => flags[flag as keyof typeof TEST_FLAGS] === undefined))
    return saved;
  const [method, other] = METHODS.filter((one) => flags[`test-${one}`] !== undefined);
  if (other) throw new UserError(`--test-${method} and --test-${other} do not go together. Keep one.`);
  const old: SplitSettings = saved?.kind === "split" ? saved : { kind: "split", fraction: 0.25, seed: 1 };
  const fraction = numberFrom(
    "test-share",
    flags["test-share"],
    (share) => share > 0 && share < 1,
    "a number between 0 and 1",
  );
  const seed = numberFrom("test-seed", flags["test-seed"], Number.isSafeInteger, "a whole number");
  const from = flags["test-from"];
  if (from !== undefined && (method ?? old.method) !== "time")
    throw new UserError("--test-from needs a column of times. Name it with --test-time.");
  if (from !== undefined && fraction !== undefined)
    throw new UserError("--test-from and --test-share do not go together. Keep one.");
  return {
    ...old,
    ...(method && { method, column: flags[`test-${method}`] }),
    fraction: fraction ?? old.fraction,
    seed: seed ?? old.seed,
    from: from ?? (method || fraction ? undefined : old.from),
  };
}
