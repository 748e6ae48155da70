import fc from "fast-check";
import { expect, test } from "vitest";
import { JavaRandom } from "../../stages/core/java-random";
import { ByteWriter } from "./byte-writer";

const textOf = (writer) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(writer.take());

test("numbers and texts come out as JavaScript writes them", () => {
  const decimal = fc.stringMatching(/^-?[1-9][0-9]{0,15}e-[0-9]$/).map(Number);
  const anyValue = fc.oneof(
    decimal,
    fc.double({ min: 0, max: 1e15 }),
    fc.string({ unit: "grapheme", maxLength: 40 }),
  );
  const values = [0, 1e-6, 1e-7, 999999999.999999, 1e9, ...fc.sample(anyValue, { seed: 2, numRuns: 20_000 })];
  const writer = new ByteWriter();
  for (const value of values) {
    if (typeof value === "number") writer.number(value);
    else writer.text(value);
    writer.text("\n");
  }
  expect(textOf(writer)).toBe(`${values.join("\n")}\n`);
});

/** The double that is `steps` after `value`. */
function stepped(value, steps) {
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += BigInt(steps);
  return double[0];
}

test("computed numbers get the digits that JavaScript gives them, at every size and boundary", () => {
  const random = new JavaRandom(1);
  const edges = [];
  for (let power = -8; power < 16; power++) edges.push(Number(`1e${power}`), Number(`5e${power}`));
  for (let power = -24; power < 52; power++) edges.push(2 ** power, 3 * 2 ** power);
  const values = edges.flatMap((edge) => Array.from({ length: 21 }, (_, at) => stepped(edge, at - 10)));
  for (let count = 0; count < 50_000; count++) {
    const value = (random.nextDouble() - 0.5) * 10 ** (random.nextInt(23) - 7);
    const short = Number(value.toPrecision(1 + random.nextInt(16)));
    values.push(value, Math.fround(value), short, stepped(short, 1));
  }
  const writer = new ByteWriter();
  const wrong = values.filter((value) => {
    writer.number(value);
    return textOf(writer) !== String(value);
  });
  expect(wrong).toEqual([]);
});

test("dates come out as JavaScript writes them", () => {
  const anyTime = fc.oneof(
    fc.integer({ min: -7e13, max: 3e14 }),
    fc.integer({ min: -800_000, max: 3_000_000 }).map((day) => day * 86_400_000),
    fc.integer().map((seconds) => seconds * 1000),
  );
  const edges = ["0001-01-01", "1900-03-01", "2000-02-29", "2000-03-01", "+010000-01-01"].map(Date.parse);
  const times = [
    -0.5,
    ...edges,
    ...edges.map((time) => time - 1),
    ...fc.sample(anyTime, { seed: 1, numRuns: 10_000 }),
  ];
  const writer = new ByteWriter();
  const written = times.map((time) =>
    ["day", "iso", "spaced"].map((style) => {
      writer.date(time, style);
      return textOf(writer);
    }),
  );
  expect(written).toEqual(
    times.map((time) => {
      const [day, clock] = new Date(time).toISOString().replace(".000", "").split(/[TZ]/);
      return [day, `${day}T${clock}Z`, `${day} ${clock}`];
    }),
  );
});
