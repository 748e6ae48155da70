import { tableOf } from "./tables";

export const step = (stage, inputCol, outputCol, params = {}) => ({
  stage,
  params: { inputCol, outputCol, ...params },
});

export const pets = tableOf({ pet: ["cat", "dog", "cat", "eel"], x: [1, 2, 3, 6] });

export const index = step("StringIndexer", "pet", "i");
