import { expect, test, vi } from "vitest";

test("where WebAssembly is forbidden, the general readers give the same tables", async () => {
  // Modules of their own, which have not compiled the routines yet.
  vi.resetModules();
  const { readTable } = await import("../io/read");
  const { writeTable } = await import("../io/write");
  const { unwatchedTask } = await import("../task");
  const compile = vi.spyOn(WebAssembly, "Module").mockImplementation(function () {
    throw new WebAssembly.CompileError("Refused by the policy.");
  });
  const values = Float64Array.from({ length: 10_000 }, (_, row) => row / 8);
  const table = { rowCount: values.length, columns: [{ type: "number", name: "x", values }] };
  for (const format of ["csv", "jsonl", "parquet"]) {
    const { blob } = await writeTable(table, format, {}, unwatchedTask);
    const read = await readTable({ name: `t.${format}`, blob }, {}, unwatchedTask);
    expect(read.table.columns[0].values).toEqual(values);
  }
  expect(compile).toHaveBeenCalledOnce();
  vi.resetModules();
});
