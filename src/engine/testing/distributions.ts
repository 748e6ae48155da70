export const onX = (stage, params = {}, fitted?) => ({
  stage,
  params: { inputCol: "x", outputCol: "z", ...params },
  fitted,
});

export const undo = { stage: "Denormalize", params: { of: "s1", inputCol: "z", outputCol: "back" } };
