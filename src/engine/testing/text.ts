import { tableOf } from "./tables";

export const WORDS = tableOf({
  w: [
    ["the", "cat", "the"],
    ["the", "dog"],
    ["the", "cat", "sat"],
  ],
});

export const on = (stage, params = {}, fitted?) => ({
  stage,
  params: { inputCol: "w", outputCol: "out", ...params },
  fitted,
});
