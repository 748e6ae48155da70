/** Each term's spellings, as a regular expression with no capturing group, and its definition. */
export const TERMS: readonly (readonly [spellings: string, definition: string])[] = [
  [
    "standard deviations?",
    "A measure of spread: roughly, how far a typical value is from the mean. It is the square root of the variance.",
  ],
  ["variances?", "A measure of spread: the average squared distance from the mean."],
  ["z-scores?", "How many standard deviations a value is above or below the mean."],
  [
    "standardi[sz](?:ation|e[sd]?)",
    "Standardization subtracts the mean and divides by the standard deviation. The results are z-scores.",
  ],
  ["min-max scaling", "Scaling that makes the minimum 0 and the maximum 1, or the ends of another range."],
  ["centring|centering", "Subtracting the mean or the median, so that the centre of the values is 0."],
  ["medians?", "The middle value when the values are sorted. Half are below it, and half above."],
  ["quantiles?", "The value below which a given share of the values lies. The 0.5 quantile is the median."],
  ["quartiles?", "The three values that divide the sorted values into four equal parts."],
  ["interquartile range", "The third quartile minus the first: the width of the middle half of the values."],
  ["outliers?", "A value that is far from most other values. It may be an error, or a rare true value."],
  [
    "skew(?:ed|ness)",
    "A skewed distribution has a longer tail on one side. Skewness measures this, and is 0 for a symmetric one.",
  ],
  [
    "normal distributions?",
    "The symmetric, bell-shaped distribution. About 68% of its values are within one standard deviation of the mean.",
  ],
  [
    "logarithms?",
    "The power to which a base must be raised to give a number. In base 10, the logarithm of 1,000 is 3.",
  ],
  ["missing values?", "A cell of the table that has no value, for example because nothing was measured."],
  ["imputation|impute[sd]?", "Filling missing values with an estimate, such as the mean or the median."],
  ["clipping", "Replacing each value beyond a limit with that limit."],
  ["binning", "Replacing each number with the interval (bin, or bucket) that contains it."],
  [
    "one-hot(?: encod(?:ing|ed?))?",
    "One number for each category: 1 for the row's own category, and 0 for the others.",
  ],
  ["sparse", "Sparse data is mostly zeros, so only the other values and their positions are stored."],
  ["dense", "Dense data stores every value, including the zeros."],
  [
    "Euclidean (?:distance|length)",
    "Distance along a straight line: the square root of the sum of the squared differences.",
  ],
  ["training rows?", "The rows that stages and models learn from. Also called the training set."],
  [
    "test rows?",
    "Rows that are not used for learning, so that they show how a model does on new data. Also called the test set.",
  ],
  [
    "data leakage",
    "Learning from information that will not be available in real use, such as the target or the test rows. It makes scores too good.",
  ],
  [
    "cross-validation",
    "Dividing the rows into parts (folds), and testing on each part a model that learned from the other parts.",
  ],
  ["overfitting", "Learning the noise of the training rows, so that a model does worse on new rows."],
  ["accuracy", "The share of rows whose class is predicted correctly."],
  [
    "mean absolute error",
    "The average size of the difference between a prediction and the true value (MAE).",
  ],
  ["linear regression", "A model that predicts a number as a weighted sum of the features, plus a constant."],
  [
    "logistic regression",
    "A model that turns a weighted sum of the features into the probability of each class.",
  ],
  ["least squares", "Choosing the weights that make the sum of the squared errors as small as possible."],
  [
    "nearest[- ]neighbou?rs?",
    "The training rows that are most similar to a row. A nearest-neighbour model predicts from their targets.",
  ],
  ["decision trees?", "A model that predicts by a series of yes-or-no questions, each about one feature."],
  [
    "gradient descent",
    "Finding the minimum of a loss by repeated steps in the direction in which it falls fastest.",
  ],
  ["learning rates?", "The factor that sets the size of each step in gradient descent."],
  [
    "k-means",
    "A method that divides rows into k clusters, so that each row is in the cluster with the nearest centre.",
  ],
  [
    "PCA|principal components?",
    "Principal component analysis finds new axes (components), ordered by how much the rows vary along them.",
  ],
  ["loadings", "The weight of each feature in a principal component."],
  ["tokens?", "A piece of a text, usually one word."],
  ["stop words?", "Very common words, such as “the” and “of”, that say little about a text's topic."],
  [
    "TF-IDF|IDF",
    "Term frequency (TF) counts a word in one text. Inverse document frequency (IDF) is a weight that is larger for a word in fewer texts.",
  ],
  ["p-values?", "The probability of a result at least this extreme if there were no real relation."],
];
