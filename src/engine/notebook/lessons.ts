export interface Lesson {
  /** The notebook is `public/samples/<name>.scalebook.json`. Links refer to it, so it never changes. */
  name: string;
  title: string;
  goal: string;
  /** The id of the cell that the gallery draws, if not the first stage or live picture. */
  preview?: string;
}

/**
 * In teaching order. A new lesson uses a typed table or a sample from `samples.ts`, and is named in
 * docs/teaching.md. `lessons.test.ts` must account for each figure in its notes, and a figure that an edit can
 * change should be a live figure. `lesson-questions.test.ts` must meet each goal or calculate each answer.
 */
export const LESSONS: readonly Lesson[] = [
  {
    name: "brain-waves",
    title: "Brain waves on one scale",
    goal: "Put six columns of very different size on one axis, and return one to its original units.",
  },
  {
    name: "why-scale",
    title: "Why scale?",
    goal: "See large numbers decide which rows are nearest, and a model improve after scaling.",
  },
  {
    name: "rows-and-columns",
    title: "Rows against columns",
    goal: "See how Normalizer, which works along a row, differs from a scaler, which works down a column.",
  },
  {
    name: "standard-scaler",
    preview: "both",
    title: "StandardScaler's three modes",
    goal: "Divide by the standard deviation, subtract the mean, or do both, and see what each step does.",
  },
  {
    name: "four-scalers",
    preview: "max-abs",
    title: "Four scalers, one table",
    goal: "Run four column scalers on a year of weather data, and compare their results.",
  },
  {
    name: "outliers",
    title: "One outlier",
    goal: "See how one typing error changes a scaled column, and find the scaler that is robust to it.",
  },
  {
    name: "skew",
    preview: "log",
    title: "Skewed data",
    goal: "See why standardization does not reduce skewness, and try three transforms that do.",
  },
  {
    name: "sparse-data",
    preview: "centred",
    title: "Sparse data",
    goal: "Scale a libsvm file and keep its zeros.",
  },
  {
    name: "train-and-test",
    title: "Fit is not transform",
    goal: "Fit a scaler on some rows, apply it to others, and see values leave the range.",
  },
  {
    name: "gradient-descent",
    title: "Gradient descent",
    goal: "Count the steps to the minimum, with raw features and with scaled ones.",
  },
  {
    name: "clustering-units",
    preview: "scaled",
    title: "Clustering in the wrong units",
    goal: "Cluster the same penguins in grams, in kilograms and in z-scores.",
  },
  {
    name: "scaling-before-pca",
    preview: "scaled",
    title: "Scale before PCA",
    goal: "See how a column with large numbers dominates PCA, and how standardization fixes this.",
  },
  {
    name: "categories",
    title: "Categories into numbers",
    goal: "Turn labels into indices, and indices into vectors that imply no order.",
  },
  {
    name: "binning",
    preview: "count",
    title: "Cutting into bins",
    goal: "Compare bins of equal width with bins of equal count, and move the edges yourself.",
  },
  {
    name: "text",
    preview: "weights",
    title: "From text to numbers",
    goal: "Turn messages into counts, TF-IDF weights and word vectors.",
  },
  {
    name: "missing-and-clipping",
    preview: "clip",
    title: "Missing values and clipping",
    goal: "Fill missing values with the median, limit outliers, and then scale.",
  },
  {
    name: "predict-and-denormalize",
    preview: "model",
    title: "Predict and denormalize",
    goal: "Train a model on a logarithm, and get its predictions in the original units.",
  },
  {
    name: "leakage",
    preview: "model",
    title: "Data leakage",
    goal: "Find out why a perfect score is a warning.",
  },
  {
    name: "messy-table",
    preview: "scale",
    title: "A messy table, from start to finish",
    goal: "Clean, encode and scale a table, test each stage, and train a model.",
  },
];
