import { test } from "vitest";
import { unwatchedTask } from "../../task";
import { expectClose } from "../../testing/stages";
import { cosineTransform } from "./cosine-transform";

async function transform(row, inverse) {
  const storage = { layout: "dense" as const, values: Float64Array.from(row) };
  return [
    ...(await cosineTransform(
      { type: "vector", name: "v", size: row.length, storage },
      1,
      inverse,
      unwatchedTask,
    )),
  ];
}

test.each([64, 65, 128, 257])("a row of %i slots follows the definition, and comes back", async (size) => {
  const signal = Array.from({ length: size }, (_, at) => ((at * at) % 17) - 5.5);
  const waves = signal.map(
    (_, k) =>
      Math.sqrt((k ? 2 : 1) / size) *
      signal.reduce((sum, x, i) => sum + x * Math.cos((Math.PI * k * (2 * i + 1)) / (2 * size)), 0),
  );
  expectClose(await transform(signal, false), waves, 1e-11);
  expectClose(await transform(waves, true), signal, 1e-11);
});
