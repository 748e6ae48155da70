/** Python that a script defines only if its stages use it, by the name that it defines. */
export const PIPELINE_HELPERS: Record<string, string> = {
  Step: `
class Step(Transformer):
    """Any function from a DataFrame to a DataFrame, as a pipeline stage."""

    def __init__(self, function):
        super().__init__()
        self.function = function

    def _transform(self, df):
        return self.function(df)`,

  to_columns: `
def to_columns(vector, names, drop=()):
    """A stage that adds a column for each slot of a vector. NaN becomes null."""
    slots = vector_to_array(vector)
    columns = {name: F.nanvl(slots[i], F.lit(None)) for i, name in enumerate(names)}
    return Step(lambda df: df.withColumns(columns).drop(*drop))`,

  map_slots: `
def map_slots(df, vector, slots, formula, output):
    """Adds a vector whose values \`formula\` makes from those of \`vector\`, which it calls \`slots\`."""
    df = df.withColumn(slots, vector_to_array(vector))
    return df.withColumn(output, array_to_vector(formula)).drop(slots)`,

  Remembered: `
class Remembered(Estimator):
    """Keeps a stage's fitted model at hand, so that a later stage can undo it."""

    def __init__(self, stage):
        super().__init__()
        self.stage = stage

    def _fit(self, df):
        self.model = self.stage.fit(df)
        return self.model`,

  ColumnStandardScaler: `
class ColumnStandardScaler(Estimator):
    """StandardScaler for plain columns. In Spark's own, one missing value spoils a whole column."""

    def __init__(self, inputCols, outputCols, withMean=False, withStd=True):
        super().__init__()
        self.inputCols, self.outputCols = inputCols, outputCols
        self.withMean, self.withStd = withMean, withStd

    def _fit(self, df):
        def summary(name):  # A missing value has no weight.
            value = array_to_vector(F.array(F.coalesce(name, F.lit(0.0))))
            return Summarizer.metrics("mean", "std").summary(value, F.isnotnull(name).cast("double"))

        summaries = df.select([summary(name) for name in self.inputCols]).first()
        scaled = []
        for name, output, (mean, std) in zip(self.inputCols, self.outputCols, summaries):
            value = f"(\`{name}\` - {mean[0]}D)" if self.withMean else f"\`{name}\`"
            if self.withStd:
                value += f" / {std[0]}D" if std[0] else " * 0"
            scaled.append(f"{value} AS \`{output}\`")
        model = SQLTransformer(statement=f"SELECT *, {', '.join(scaled)} FROM __THIS__")
        model.mean = Vectors.dense([mean[0] for mean, _ in summaries])
        model.std = Vectors.dense([std[0] for _, std in summaries])
        return model`,

  first_of_equals: `
def first_of_equals(df, keys, place):
    """Like dropDuplicates, which would keep any one of the equal rows rather than the first."""
    df = df.withColumn(place, F.monotonically_increasing_id())
    first = F.min(place).over(Window.partitionBy(keys))
    df = df.withColumn(place, F.when(F.col(place) == first, first))
    return df.dropna(subset=place).sort(place).drop(place)`,
};
