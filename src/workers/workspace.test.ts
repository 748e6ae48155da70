import { expect, test } from "vitest";
import { Cancelled } from "../engine/task";
import { Workspace } from "./workspace";

test("reading a file outlasts an edit, but not Stop or the choice of another file", async () => {
  const workspace = new Workspace({ progress() {}, report() {} }, "");
  const notebook = { format: "scalebook", version: 1, cells: [] };
  const first = workspace.readingTask("data");
  await workspace.run({ runId: 1, notebook, files: new Map(), halted: new Map() });
  await expect(first.checkpoint(0)).resolves.toBeUndefined();
  const second = workspace.readingTask("data");
  await expect(first.checkpoint(0)).rejects.toThrow(Cancelled);
  workspace.stopViews();
  await expect(second.checkpoint(0)).rejects.toThrow(Cancelled);
});
