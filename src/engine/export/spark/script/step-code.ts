import type { SparkType } from "../../../io/write/spark-schema";
import type { Notice } from "../../../problems";
import { float, PythonCode, pythonLiteral, type PythonValue } from "../../python/literals";
import { call, comment, joined, lines, py } from "../../python/template";
import { assignment, identifier, type Keywords, sqlBlock } from "../code";
import { compactTable } from "../constants";
import type { Lowering, Program } from "../lowering";
import type { ModelData, NamedStep, SparkValue } from "../steps";

/** Parameters that PySpark's constructor lacks. */
const SET_LATER: Record<string, string[]> = {
  UnivariateFeatureSelector: ["featureType", "labelType", "selectionThreshold"],
};

function vectorCode(values: readonly number[]): PythonCode {
  return call("Vectors.dense", [values.map(float)]);
}

function paramValue(value: SparkValue): PythonValue {
  if (typeof value !== "object" || value instanceof PythonCode) return value;
  if ("double" in value) return float(value.double);
  return "vector" in value ? vectorCode(value.vector) : value.map(paramValue);
}

function oneLine(values: readonly number[]): PythonCode {
  return new PythonCode(pythonLiteral(values.map(float), Infinity));
}

function dataValue(value: unknown, type: SparkType): PythonValue {
  if (type === "vector") return py`Vectors.dense(${oneLine(value as number[])})`;
  if (type === "matrix") {
    const rows = value as number[][];
    return py`DenseMatrix(${rows.length}, ${rows[0].length}, ${oneLine(rows.flat())}, isTransposed=True)`;
  }
  if (type === "double" || type === "float") return float(value as number);
  if (typeof type === "string") return value as PythonValue;
  if ("array" in type) return (value as unknown[]).map((item) => dataValue(item, type.array));
  const entries = [...(value as Map<unknown, unknown>)];
  return new Map(entries.map(([key, item]) => [dataValue(key, type.map[0]), dataValue(item, type.map[1])]));
}

function typeText(type: SparkType): string {
  if (typeof type === "string") return type;
  return "array" in type ? `array<${typeText(type.array)}>` : `map<${type.map.map(typeText).join(", ")}>`;
}

/** A schema in words cannot name a vector, but Spark infers one from the values. */
function schemaOf({ fields }: ModelData): PythonValue {
  if (Object.values(fields).some((type) => type === "vector" || type === "matrix"))
    return Object.keys(fields);
  return Object.entries(fields)
    .map(([name, type]) => `${name} ${typeText(type)}`)
    .join(", ");
}

/** Past this many characters, fitted values leave the pipeline for a constant. */
const LONGEST_INLINE = 300;

/** PySpark builds two kinds of model from given values by itself. The others must be loaded. */
function modelCode(
  variable: string,
  className: string,
  data: ModelData,
  keywords: Keywords,
  program: Program,
): PythonCode {
  const inlineOrNamed = (items: readonly PythonValue[]): PythonValue =>
    pythonLiteral(items, Infinity).length > LONGEST_INLINE
      ? program.constants.named(`${variable}_values`, compactTable(items))
      : items;
  const { inputCol, outputCol, handleInvalid, minTF, binary } = keywords;
  const [[first]] = data.rows;
  if (className === "CountVectorizerModel" && (first as string[]).length > 0)
    return assignment(variable, `${className}.from_vocabulary`, [inlineOrNamed(first as string[])], {
      inputCol,
      outputCol,
      minTF,
      binary,
    });
  // Not from_arrays_of_labels, which in PySpark 3.5 breaks on lists of different lengths.
  if (className === "StringIndexerModel" && inputCol)
    return assignment(variable, `${className}.from_labels`, [inlineOrNamed((first as string[][])[0])], {
      inputCol,
      outputCol,
      handleInvalid,
    });
  const types = Object.values(data.fields);
  const rows = data.rows.map((row) => row.map((value, at) => dataValue(value, types[at])));
  const beside = program.target === "script" ? py`OUTPUT` : undefined;
  const schema = schemaOf(data);
  const ints = Array.isArray(schema)
    ? Object.keys(data.fields).filter((_, at) => types[at] === "integer")
    : [];
  return assignment(variable, "given_model", [identifier(className), schema, inlineOrNamed(rows)], {
    beside,
    ints: ints.length > 0 ? ints : undefined,
    ...keywords,
  });
}

function constructorCode(step: NamedStep, program: Program): PythonCode {
  if ("code" in step) return step.code;
  const { variable, className, params, data } = step;
  if (typeof params.statement === "string") {
    const statement = sqlBlock(params.statement);
    return statement.source.includes("\n")
      ? py`${identifier(variable)} = SQLTransformer(statement=${statement})`
      : assignment(variable, className, [], { statement });
  }
  const keywords = Object.fromEntries(
    Object.entries(params).map(([name, value]) => [name, paramValue(value)]),
  );
  if (data) return modelCode(variable, className, data, keywords, program);
  const setLater = (SET_LATER[className] ?? []).filter((name) => name in keywords);
  const given = Object.fromEntries(Object.entries(keywords).filter(([name]) => !setLater.includes(name)));
  const setters = setLater.map((name) =>
    call(`.set${name[0].toUpperCase()}${name.slice(1)}`, [keywords[name]]),
  );
  return joined([assignment(variable, className, [], given), ...setters], "");
}

export function stepCode(step: NamedStep, program: Program): PythonCode {
  const { variable, wrapper } = step;
  return lines(
    ...(step.lists ?? []),
    constructorCode(step, program),
    wrapper && assignment(variable, wrapper.className, [identifier(variable), wrapper.columns]),
  );
}

export function noticeComments(notices: readonly Notice[]): PythonCode[] {
  return notices.map(({ level, message }) =>
    comment(`${level === "warning" ? "Warning" : "Note"}: ${message}`),
  );
}

export function cellHeading({ id, plan }: Lowering): PythonCode {
  return comment(`${id}: ${plan.stage.summary}${plan.pinned ? " (with pinned values)" : ""}`);
}

/** One cell's part of the script. */
export function cellCode(cell: Lowering): PythonCode {
  return lines(
    cellHeading(cell),
    ...noticeComments(cell.notices),
    ...cell.steps.map((step) => stepCode(step, cell.program)),
  );
}
