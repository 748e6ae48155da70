import { call, py } from "../../export/python/template";
import { identifier } from "../../export/spark/code";
import { featureInputs } from "../../export/spark/curves";
import { addFittedSql, addGroupLookup } from "../../export/spark/fitted-sql";
import type { Lowering } from "../../export/spark/lowering";
import { over, plus, sqlDouble, times } from "../../export/spark/sql";
import type { LinearMap } from "../../table/column";
import type { StageRun } from "../core/stage";
import { groupColsOf, groupKeysOf } from "../core/within-groups";
import type { ScalerColumns } from "./linear-scaler";

/** A linear scaler by SQL's aggregates of `{x}`, for what Spark's classes cannot do. */
export interface SqlScaler {
  /** Also what a column without spread comes back as. */
  centre?: string;
  /** Absent if it does not divide. */
  spread?: string;
  isCentred: boolean;
  target?: [min: number, max: number];
}

/** A linear scaler's inverse needs nothing of its run but the settings and the fitted values. */
export function linearMapOf(scaler: Lowering, feature: number, group?: number): LinearMap {
  const settings = { params: scaler.params, fitted: scaler.fitted } as StageRun;
  return scaler.plan.stage.inverse!(settings, feature, group).linear!;
}

function formulasOf({ centre, spread, isCentred, target }: SqlScaler): { forward: string; backward: string } {
  const centred = isCentred ? "({x} - {centre})" : "{x}";
  if (!spread) return { forward: centred, backward: isCentred ? "{x} + {centre}" : "{x}" };
  const [min, max] = target ?? [0, 1];
  const scaled = plus(times(`${centred} / {spread}`, max - min), min);
  const flat = sqlDouble(target ? (min + max) / 2 : 0);
  const shift = isCentred ? " + {centre}" : centre ? " + IF({spread} = 0, {centre}, 0)" : "";
  return {
    forward: `CASE WHEN {spread} > 0 THEN ${scaled} WHEN {x} IS NOT NULL THEN ${flat} END`,
    backward: `${over(plus("{x}", -min), max - min)} * {spread}${shift}`,
  };
}

/** For plain columns that are fitted again, or that were fitted within groups. */
export function addSqlScaler(cell: Lowering<ScalerColumns>, scaler: SqlScaler): void {
  const { forward, backward } = formulasOf(scaler);
  const groupCols = groupColsOf(cell.params);
  if (cell.refits) {
    const variable = addFittedSql(cell, forward, { centre: scaler.centre, spread: scaler.spread }, groupCols);
    cell.addInverse = (undoer, features) => {
      const columns = [featureInputs(undoer), undoer.outputs].map((names) =>
        names.map((name) => undoer.names.plain(name)),
      );
      undoer.addFunction(
        py`${identifier(variable)}${call(".add", [py`df`, backward, ...columns, features])}`,
      );
    };
    return;
  }
  const keys = groupKeysOf(cell.fitted);
  const valuesOf = (feature: number, group: number): Record<string, number> => {
    const { centre, spread, stretch } = linearMapOf(cell, feature, group);
    return { centre, spread: stretch === 0 ? 0 : spread };
  };
  addGroupLookup(cell, forward, groupCols, keys, valuesOf);
  cell.addInverse = (undoer, features) =>
    addGroupLookup(undoer, backward, groupCols, keys, (input, group) => valuesOf(features[input], group));
}
