import { COLOUR_COUNT } from "../../colours";
import type { LiveCell } from "../../notebook/schema";
import { trainingTable } from "../../pipeline/training";
import { UserError } from "../../problems";
import { scramble } from "../../scramble";
import type { NumberColumn, VectorColumn } from "../../table/column";
import { distinctCount } from "../../table/distinct";
import { isCategorical, isQuantity } from "../../table/kinds";
import { correlation, skewnessOf } from "../../table/moments";
import { quantilesOf } from "../../table/quantiles";
import { roleOf, targetOf } from "../../table/roles";
import { takeColumnRows } from "../../table/rows";
import { statisticsOf } from "../../table/statistics";
import { columnsOfType, type Table, withoutSplitColumn } from "../../table/table";
import { slotValues } from "../../table/vector";
import { holdsClasses } from "../../validation/target";
import { quoted } from "../../wording";
import { groupsOf, isPlain, type PlainColumn } from "../groups";
import { associationWith } from "../overview/association";
import { remember } from "../remember";
import type { Pair } from "./plane";

type Picture = LiveCell["picture"];

/** What a live picture shows, and what else it could. */
export interface LiveChoices {
  columns: Pair<string>;
  /** "" for none. */
  target: string;
  columnNames: string[];
  targetNames: string[];
  /** Why these are not the columns that the cell names. */
  note?: string;
}

const MOST_SLOTS = 100;
const MOST_RANKED = 60;
const RANKED_ROWS = 1000;
const MOST_CLASSES = 50;
/** A column that is nearly always the same would give a picture of one colour. */
const LARGEST_CLASS_SHARE = 0.9;

/** The ratio of standard deviations that each picture shows best: large, yet both columns stay visible. */
const TELLING_RATIO: Record<Picture, number> = { neighbours: 10, descent: 8, geometry: 3 };

/** One position drawn from each of `most` equal stretches, so that a sorted table is covered evenly. */
export function spreadSample(count: number, most: number): Uint32Array {
  const size = Math.min(count, most);
  return Uint32Array.from({ length: size }, (_, at) => {
    const [start, end] = [at, at + 1].map((stretch) => Math.floor((stretch * count) / size));
    return start + (scramble(at + 1) % (end - start));
  });
}

function slotColumns(vector: VectorColumn, rowCount: number): NumberColumn[] {
  return remember(vector, "slot columns", () =>
    Array.from({ length: Math.min(vector.size, MOST_SLOTS) }, (_, slot) => {
      let values: Float64Array | undefined;
      return {
        type: "number",
        name: `${vector.name}[${slot}]`,
        get values(): Float64Array {
          return (values ??= slotValues(vector, slot, rowCount));
        },
      };
    }),
  );
}

/** The number columns. A table with too few, such as a libsvm file, offers its first vector's slots too. */
export function axisColumns(table: Table): NumberColumn[] {
  const numbers = columnsOfType(table, "number");
  const [vector] = columnsOfType(table, "vector");
  const hasEnough = numbers.filter((column) => roleOf(table, column) === "feature").length >= 2;
  return hasEnough || !vector ? numbers : [...numbers, ...slotColumns(vector, table.rowCount)];
}

export function targetColumns(table: Table): PlainColumn[] {
  return withoutSplitColumn(table)
    .columns.filter(isPlain)
    .filter((column) => column.type !== "date");
}

/** A target as numbers that a regression can predict: itself, or 1 for its most common class. `about` names them. */
export function regressionTarget(target: PlainColumn): { values: Float64Array; about: string } {
  const isZeroOrOne = (value: number): boolean => value === 0 || value === 1;
  if (target.type === "number" && (!holdsClasses(target, undefined) || target.values.every(isZeroOrOne)))
    return { values: target.values, about: quoted(target.name) };
  const { groupOfRow, labels } = groupsOf(target, 1);
  return {
    values: Float64Array.from(groupOfRow, (group) => Number(group === 0)),
    about: `whether ${quoted(target.name)} is ${quoted(labels[0] ?? "")} (1 or 0)`,
  };
}

/** Applies each test in turn, unless it would leave fewer than two. */
function narrowed<T>(items: readonly T[], ...tests: ((item: T) => boolean)[]): readonly T[] {
  return tests.reduce((kept, test) => {
    const passing = kept.filter(test);
    return passing.length >= 2 ? passing : kept;
  }, items);
}

function highest<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map((item) => score(item) || 0);
  return items[scores.indexOf(scores.reduce((most, one) => Math.max(most, one), -Infinity))];
}

/** Cuts a column down to a sample of its training rows. */
function sampler(table: Table): <C extends PlainColumn>(column: C) => C {
  const rows = spreadSample(trainingTable(table, []).rowCount, RANKED_ROWS);
  return <C extends PlainColumn>(column: C) =>
    takeColumnRows(trainingTable(table, [column]).columns[0], rows) as C;
}

/** Samples of the columns that suit an axis best. */
function candidatesOf(table: Table, preferred: readonly string[], target?: string): readonly NumberColumn[] {
  const named = narrowed(
    axisColumns(table),
    ({ name }) => name !== target,
    ({ name }) => preferred.includes(name),
    (column) => roleOf(table, column) === "feature",
    (column) => !column.linear,
  );
  return narrowed(
    named.slice(0, MOST_RANKED).map(sampler(table)),
    ({ values }) => statisticsOf(values).std > 0,
    isQuantity,
    ({ values }) => distinctCount(values) > 20,
    ({ values }) => {
      // Otherwise most rows are one dot.
      const [first, third] = quantilesOf(values, [0.25, 0.75]);
      return third - first > statisticsOf(values).std / 4;
    },
  );
}

function strengthsFor(target: PlainColumn, columns: readonly NumberColumn[]): number[] {
  const associate = associationWith(target);
  return columns.map((column) => (column.name === target.name ? 0 : Math.abs(associate(column)?.value ?? 0)));
}

/** The table's target, or else the column that the number columns say most about. */
function suggestTarget(table: Table, picture: Picture, preferred: readonly string[]): string {
  const declared = targetOf(table);
  const possible = targetColumns(table);
  if (declared && possible.some(({ name }) => name === declared.name)) return declared.name;
  const axes = candidatesOf(table, preferred);
  const isNeededAsAxis = (name: string): boolean =>
    axes.length <= 2 && axes.some((axis) => axis.name === name);
  const free = possible
    .filter(
      (column) => roleOf(table, column) === "feature" && !column.sources && !isNeededAsAxis(column.name),
    )
    .slice(0, MOST_RANKED)
    .map(sampler(table));
  const classesUpTo = (most: number): PlainColumn[] =>
    free.filter((column) => {
      const { total, sizes, groupOfRow } = groupsOf(column, 1);
      return isCategorical(column) && total <= most && sizes[0] < LARGEST_CLASS_SHARE * groupOfRow.length;
    });
  const [few, many, amounts] = [
    classesUpTo(COLOUR_COUNT),
    classesUpTo(MOST_CLASSES),
    free.filter(isQuantity),
  ];
  const kinds = { neighbours: [few, amounts, many], descent: [amounts, few, many], geometry: [few] }[picture];
  const sumOfBestTwo = (column: PlainColumn): number => {
    const [first, second] = strengthsFor(column, axes).sort((a, b) => b - a);
    return first + second;
  };
  return highest(kinds.find((kind) => kind.length > 0) ?? [], sumOfBestTwo)?.name ?? "";
}

/** Two columns of unlike size that both say something about the target, and do not repeat each other. */
function suggestColumns(
  table: Table,
  picture: Picture,
  preferred: readonly string[],
  targetName: string,
): Pair<string> {
  const spreadOf = ({ values }: NumberColumn): number => statisticsOf(values).std || 0;
  const columns = candidatesOf(table, preferred, targetName).toSorted((a, b) => spreadOf(b) - spreadOf(a));
  const target = targetColumns(table).find(({ name }) => name === targetName);
  const strengths = target ? strengthsFor(sampler(table)(target), columns) : columns.map(() => 1);
  const merits = columns.map(({ values }, at) => {
    const { count, mean, std } = statisticsOf(values);
    // Geometry draws the origin too, and a cloud far from it would be a dot.
    const remoteness = picture === "geometry" ? Math.abs(mean) / std / 10 : 0;
    return ((0.05 + strengths[at]) * count) / (1 + (skewnessOf(values) / 3) ** 2 + remoteness);
  });
  const amounts = picture === "descent" && target && regressionTarget(sampler(table)(target)).values;
  const signedStrengths = amounts && columns.map(({ values }) => correlation(values, amounts));
  const pairs = columns.flatMap((_, narrow) => Array.from({ length: narrow }, (_, wide) => [wide, narrow]));
  const [wide, narrow] = highest(pairs, ([a, b]) => {
    const reach = Math.log(spreadOf(columns[a]) / spreadOf(columns[b])) / Math.log(TELLING_RATIO[picture]);
    const contrast = 0.05 + (reach < 1 ? reach ** 2 : 1 / reach);
    const r = correlation(columns[a].values, columns[b].values);
    // The path is long only if the narrow column adds something to what the wide one says.
    const ownPart = signedStrengths ? 0.02 + Math.abs(signedStrengths[b] - r * signedStrengths[a]) : 1;
    return merits[a] * merits[b] * contrast * (1 - r ** 2) * ownPart;
  })!.map((at) => columns[at].name);
  // The long direction lies across the page. Among weights, it belongs to the narrow column.
  return picture === "descent" ? [narrow, wide] : [wide, narrow];
}

/** The cell's own columns and target where the table has them, and telling ones in place of the rest. */
export function chooseLive(
  table: Table,
  { picture, columns = [], target }: Pick<LiveCell, "picture" | "columns" | "target">,
): LiveChoices {
  return remember(table, JSON.stringify(["live choices", picture, columns, target]), () => {
    const columnNames = axisColumns(table).map(({ name }) => name);
    const targetNames = targetColumns(table).map(({ name }) => name);
    if (columnNames.length < 2)
      throw new UserError(
        "This picture needs two number columns. Load another table, or turn a column into numbers first.",
      );
    const lacked = columns.find((name) => !columnNames.includes(name));
    const keepsTarget = target === "" ? lacked === undefined : targetNames.includes(target!);
    const chosenTarget = keepsTarget ? target! : suggestTarget(table, picture, columns);
    const absent = lacked ?? (keepsTarget ? undefined : target);
    return {
      columns:
        columns.length === 2 && lacked === undefined
          ? [columns[0], columns[1]]
          : suggestColumns(table, picture, columns, chosenTarget),
      target: chosenTarget,
      columnNames,
      targetNames,
      note: absent && `This table has no suitable column ${quoted(absent)}, so another is used.`,
    };
  });
}
