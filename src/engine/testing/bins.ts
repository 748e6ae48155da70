export const ONE = { inputCol: "x", outputCol: "out" };
