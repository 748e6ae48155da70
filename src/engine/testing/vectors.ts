export const onVector = (stage, params) => ({
  stage,
  params: { inputCol: "v", outputCol: "out", ...params },
});

export const interact = (...inputCols) => ({ stage: "Interaction", params: { inputCols, outputCol: "out" } });
