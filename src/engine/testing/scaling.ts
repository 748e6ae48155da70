import { fit } from "./stages";
import { cellsOf, tableOf } from "./tables";

export async function scaled(stage, values, params = {}, fitted?) {
  const { output } = await fit(tableOf({ x: values }), {
    stage,
    params: { inputCols: ["x"], ...params },
    fitted,
  });
  return cellsOf(output, "x_Scaled");
}

export const onVector = (stage, params = {}) => ({
  stage,
  params: { inputCol: "v", outputCol: "out", ...params },
});
