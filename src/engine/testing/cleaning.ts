export const where = (column, operator, value?) => ({
  stage: "FilterRows",
  params: { conditions: [{ column, operator, value }] },
});
