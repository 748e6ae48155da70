import type { ExportTarget } from "../../engine/export/targets";

export const TARGETS: Record<ExportTarget, { label: string; ending: string }> = {
  pyspark: { label: "PySpark script", ending: "-pyspark.py" },
  ipynb: { label: "Jupyter notebook for Spark", ending: ".ipynb" },
  "spark-model": { label: "Fitted Spark model", ending: "-model.zip" },
  sklearn: { label: "scikit-learn script", ending: "-sklearn.py" },
};
