import { DataLoader } from "../engine/data/loader";
import { embedFiles } from "../engine/notebook/bundle";
import type { Role } from "../engine/notebook/roles";
import { type Cell, type Notebook, NOTEBOOK_VERSION } from "../engine/notebook/schema";
import { draftsOf, proposePreparation } from "../engine/preparation/proposal";
import { UserError } from "../engine/problems";
import { targetOf } from "../engine/table/roles";
import { findColumn } from "../engine/table/table";
import { quoted, quotedList } from "../engine/wording";
import { parseArguments } from "./arguments";
import { openTable } from "./files";
import { storeOf } from "./fit-notebook";
import { IMPORT_FLAGS, importOptionsFrom } from "./flags";
import { assertKeepsInputs, writeOutput } from "./output";
import { commandTask } from "./task";
import { report, reportNotices } from "./terminal";

/** A larger table would make the notebook slow to open and to pass on. */
const MOST_EMBEDDED_BYTES = 50_000_000;

export async function suggest(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { target: { type: "string" }, out: { type: "string" }, ...IMPORT_FLAGS },
    "table to prepare",
  );
  await assertKeepsInputs(flags.out, [path]);
  const { name, blob } = await openTable(path);
  const source = { kind: "file", name, key: "data" } as const;
  const files = new Map([[source.key, blob]]);
  const chosen: Record<string, Role> = flags.target === undefined ? {} : { [flags.target]: "target" };
  const data = {
    kind: "data",
    id: "data",
    source,
    options: importOptionsFrom(flags),
    roles: chosen,
  } as const;
  const { table, notices } = await new DataLoader().load(data, storeOf(files), commandTask);
  reportNotices(notices);
  if (flags.target !== undefined && !findColumn(table, flags.target)) {
    const names = quotedList(
      table.columns.map((column) => column.name),
      12,
    );
    throw new UserError(
      `${quoted(name)} has no column ${quoted(flags.target)}. Give --target one of ${names}.`,
    );
  }

  const target = targetOf(table);
  if (flags.target === undefined) {
    const guess = target ? `${quoted(target.name)} looks like the target` : "No column looks like a target";
    report("info", `${guess}. To choose one, give --target COLUMN.`);
  }
  const proposal = await proposePreparation(table, new Map(), [], commandTask);
  for (const { title, reason, columns } of proposal.steps)
    report("info", `${title} (${quotedList(columns, 3)}): ${reason}`);
  if (proposal.leak) report("warning", proposal.leak.message);

  const stages = draftsOf(proposal).map((draft, at): Cell => ({
    kind: "stage",
    id: `s${at + 1}`,
    ...draft,
    collapsed: true,
  }));
  const notebook: Notebook = {
    format: "scalebook",
    version: NOTEBOOK_VERSION,
    cells: [{ ...data, roles: Object.fromEntries(table.roles ?? []) }, ...stages],
  };
  if (blob.size > MOST_EMBEDDED_BYTES) {
    files.clear();
    report("info", `${quoted(name)} is too large to keep inside the notebook. Run it with --data FILE.`);
  }
  await writeOutput(
    new Blob([`${JSON.stringify(await embedFiles({ notebook, files }), null, 2)}\n`]),
    flags.out,
  );
}
