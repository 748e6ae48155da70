import { type Notice, UserError } from "../problems";
import type { ExportedCode, ExportInput } from "./export-input";
import type { SparkInput } from "./spark/pipeline-plan";

export const EXPORT_TARGETS = ["pyspark", "ipynb", "sklearn", "spark-model"] as const;
export type ExportTarget = (typeof EXPORT_TARGETS)[number];

export const SNIPPET_TARGETS = ["pyspark", "sklearn"] as const satisfies ExportTarget[];
export type SnippetTarget = (typeof SNIPPET_TARGETS)[number];

/** Code, or the files of a folder by path. */
export type Exported = { notices: Notice[] } & ({ code: string } | { files: Map<string, Uint8Array> });

function withData(input: SparkInput, what: string): ExportInput {
  if (input.loaded) return input;
  throw new UserError(
    `${what} is made from the data, and the notebook holds none. Name a table with --data FILE.`,
  );
}

/** Each exporter loads on first use. */
export async function exportTo(target: ExportTarget, input: SparkInput): Promise<Exported> {
  switch (target) {
    case "pyspark":
      return (await import("./spark/script/script")).exportScript(input);
    case "ipynb":
      return (await import("./spark/script/jupyter")).exportJupyter(input);
    case "sklearn":
      return (await import("./sklearn/export-sklearn")).exportSklearn(
        withData(input, "A scikit-learn script"),
      );
    case "spark-model":
      return (await import("./spark/model/model")).exportModel(withData(input, "A fitted model"));
  }
}

/** Imports and the pipeline for a table called `df`: all of it, or the stage in one cell. */
export async function snippetFor(
  target: SnippetTarget,
  input: SparkInput,
  cellId?: string,
): Promise<ExportedCode> {
  return target === "pyspark"
    ? (await import("./spark/snippet")).exportSnippet(input, cellId)
    : (await import("./sklearn/snippet")).exportSnippet(withData(input, "A scikit-learn snippet"), cellId);
}

export async function zipped(files: ReadonlyMap<string, Uint8Array>): Promise<Blob> {
  const { zipSync } = await import("fflate");
  const bytes = zipSync(Object.fromEntries(files));
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}
