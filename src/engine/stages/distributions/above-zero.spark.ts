import { sqlText } from "../../export/spark/sql";

/** Spark's logarithm would quietly give null where the notebook stops. */
export function aboveZero(value: string, stage: string, result: string): string {
  return `IF(${value} <= 0, raise_error(${sqlText(`${stage} takes only values above 0.`)}),\n    ${result})`;
}
