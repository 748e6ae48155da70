import type { DataCell } from "../../src/engine/notebook/schema";
import { draftsOf, proposePreparation } from "../../src/engine/preparation/proposal";
import { scramble } from "../../src/engine/scramble";
import { unwatchedTask } from "../../src/engine/task";
import { notebookOf, runInApp, type Trial } from "./trial";

const draw = (row: number, stream: number): number => (scramble(row * 31 + stream * 100_003) + 0.5) / 2 ** 32;

/** Synthetic orders, with a column for each step of a proposal. */
function orders(): Blob {
  const rows = Array.from({ length: 240 }, (_, row) => {
    const amount = Math.round(Math.exp(2 + 5 * draw(row, 1)));
    return [
      row + 1,
      new Date(Date.UTC(2023, 5, 1 + 2 * row)).toISOString().slice(0, 10),
      11 + (row % 3),
      amount,
      row % 6 === 0 ? "" : (20 + 40 * draw(row, 2)).toFixed(1),
      row % 3 === 0 ? "Yes" : "No",
      row % 11 === 0 ? "" : ["web", "shop", "phone"][Math.floor(3 * draw(row, 3))],
      row % 4 === 0 ? `village ${row}` : `town ${row % 3}`,
      "EUR",
      (Math.log(amount) + draw(row, 4)).toFixed(3),
    ].join();
  });
  return new Blob([
    ["order_id,day,shop_id,amount,age,member,channel,place,currency,score", ...rows].join("\n"),
  ]);
}

async function suggested(name: string, data: Partial<DataCell>, files?: Trial["files"]): Promise<Trial> {
  const trial = { name: `suggested for ${name}`, notebook: notebookOf([], data), files };
  const { loaded } = await runInApp(trial);
  const proposal = await proposePreparation(loaded.table, new Map(), [], unwatchedTask);
  return { ...trial, notebook: notebookOf(draftsOf(proposal), data) };
}

/** The pipelines of “Prepare for a model”, which chain many stages on the same names. */
export function suggestedTrials(): Promise<Trial[]> {
  const test = { kind: "split", fraction: 0.25, seed: 3 } as const;
  return Promise.all([
    suggested("orders", { roles: { score: "target" }, test }, { input: orders() }),
    suggested("messages", { source: { kind: "sample", name: "messages.csv" }, roles: { topic: "target" } }),
  ]);
}
