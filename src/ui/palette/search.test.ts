import { expect, test } from "vitest";
import { describeStages } from "../../engine/stages/descriptions";
import { STAGES } from "../../engine/stages/registry";
import { searchStages } from "./search";

const stages = describeStages(STAGES);

test.each(
  Object.entries({
    StandardScaler: [
      "z-score",
      "z score",
      "zscore",
      "Z-scores",
      "standardization",
      "standardisation",
      "standardise",
      "centering",
      "centring",
    ],
    MinMaxScaler: ["min-max", "minmax", "normalisation", "normalize", "rescaling"],
    OneHotEncoder: ["one-hot", "one hot encoding", "dummies", "dummy", "pd.get_dummies()"],
    Imputer: ["fillna", "imputation", "SimpleImputer", "impute"],
    DropMissing: ["dropna"],
    StringIndexer: ["LabelEncoder", "ordinal encoding"],
    Clip: ["winsorise", "winsorizing"],
    QuantileDiscretizer: ["qcut"],
    PowerTransformer: ["box cox", "yeo-johnson"],
    IDF: ["tf-idf", "tfidf"],
    BucketedRandomProjectionLSH: ["nearest neighbors", "nearest neighbours"],
  }).flatMap(([id, queries]) => queries.map((query) => [query, id])),
)("%s finds %s first", (query, id) => {
  expect(searchStages(stages, query)[0]?.id).toBe(id);
});

test("every stage is found first by its own name, and nonsense finds nothing", () => {
  expect(stages.map(({ id }) => searchStages(stages, id)[0].id)).toEqual(stages.map(({ id }) => id));
  expect(searchStages(stages, "qqq")).toEqual([]);
});

test("mean normalization is found by its name", () => {
  expect(searchStages(describeStages(STAGES), "mean normalisation")[0].id).toBe("MeanNormalizer");
});
