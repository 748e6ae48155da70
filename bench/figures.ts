export const REPEATS = Number(process.env.BENCH_REPEATS ?? 3);

/** Runs a measurement several times, one after another, and gives the median of each of its figures. */
export async function medians<Figures extends object>(measure: () => Promise<Figures>): Promise<Figures> {
  const runs: Record<string, number>[] = [];
  for (let run = 0; run < REPEATS; run++) runs.push((await measure()) as Record<string, number>);
  return Object.fromEntries(
    Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]),
  ) as Figures;
}

/** The milliseconds that each of several runs takes, and what the last one gives. */
export async function timeRuns<Result>(
  work: () => Result | Promise<Result>,
): Promise<{ times: number[]; result: Result }> {
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const result = await work();
    if (times.push(performance.now() - start) >= REPEATS) return { times, result };
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function seconds(milliseconds: number | undefined): string {
  return milliseconds === undefined ? "" : `${(milliseconds / 1000).toFixed(milliseconds < 1000 ? 3 : 2)} s`;
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}

export function verdict(value: number, most: number): string {
  return value <= most ? "met" : "MISSED";
}

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const lines = [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

export function assertEqual(what: string, ours: number, theirs: number): void {
  if (!(Math.abs(ours - theirs) <= 1e-9 * Math.abs(theirs)))
    throw new Error(`${what} differs: Scalebook has ${ours}, the other ${theirs}.`);
}
