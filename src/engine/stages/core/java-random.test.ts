import { expect, test } from "vitest";
import { JavaRandom } from "./java-random";

// Printed by OpenJDK 17.
test.each([
  [
    42,
    [
      0, 55, 102948884, 662969970, 0.9420735430282128, 0.2669736057242196, -0.5252767454241688,
      -0.8890108504574524,
    ],
  ],
  [
    -7,
    [
      2, 923, 314447087, 677675436, 0.08574465212415472, -0.0925965725541754, 0.9309841410094435,
      -1.2050769225343736,
    ],
  ],
  [
    9007199254740991,
    [
      3, 450, 26349579, 894294477, 0.3992884878242895, -0.3464966607259052, -0.14863692674598847,
      -0.45124719752556086,
    ],
  ],
])("the seed %d gives Java's draws", (seed, expected) => {
  const random = new JavaRandom(seed);
  const whole = [10, 1024, 1_100_000_000, 1_100_000_000].map((bound) => random.nextInt(bound));
  expect([
    ...whole,
    random.nextDouble(),
    random.nextGaussian(),
    random.nextGaussian(),
    random.nextGaussian(),
  ]).toEqual(expected);
});

test("rejection sampling stops when no draw can be accepted", () => {
  expect(() => new JavaRandom(1).nextInt(2 ** 31 + 3)).toThrow(/did not converge/);
  const stuck = Object.assign(new JavaRandom(1), { nextDouble: () => 0.5 });
  expect(() => stuck.nextGaussian()).toThrow(/did not converge/);
});
