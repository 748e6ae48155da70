import type { TextColumn } from "../../table/column";
import { allTexts } from "../../table/text-list";
import { spelledDate } from "../cells/dates";
import { inferColumns } from "../cells/infer";
import type { DecimalMark } from "../cells/numbers";
import type { Grid } from "../grid/grid";
import type { GridRow } from "../grid/rows";
import { type ReadColumn, Reading } from "../reading";
import { AS_TEXT, type Plan } from "../sinks/sink";
import { sinkFor } from "../sinks/sink-for";
import { textColumn } from "../../table/text";

/** What a sample says of each column: how to store it, and the decimal mark that it proves if it is plain numbers. */
export interface Plans {
  plans: Plan[];
  marks: (DecimalMark | undefined)[];
}

const SHORT_DECIMAL = /^-?\d{1,15}(?:\.\d+)?$/;

/** Of plain decimals, one of each form tells as much as all of them. Other columns are left as they are. */
function withoutLikeNumbers(column: TextColumn): TextColumn {
  const forms = new Map<number, string>();
  for (const text of allTexts(column.dictionary)) {
    if (!SHORT_DECIMAL.test(text)) return column;
    const signs = text[0] === "-" ? 1 : 0;
    const form = ((text.length * 32 + text.indexOf(".")) * 2 + signs) * 2 + (text[signs] === "0" ? 1 : 0);
    if (!forms.has(form)) forms.set(form, text);
  }
  return textColumn(column.name, [...forms.values()]);
}

function datePlan(texts: readonly string[], format = ""): Plan {
  const order = format.replace(/^E+\W*/, "").startsWith("d") ? "dmy" : "mdy";
  return {
    kind: "dates",
    order: texts.slice(0, 50).some((text) => spelledDate(text, order)?.ordered) ? order : undefined,
  };
}

/** The plans that may suit a column, the quickest first. Text is quick enough where cells repeat. */
function candidatesFor(
  sample: TextColumn,
  { column, details }: ReadColumn,
  proven: DecimalMark | undefined,
  { decided }: Reading,
): Plan[] {
  const texts = allTexts(sample.dictionary);
  const isVaried = texts.length * 4 > sample.codes.length;
  if (column.type === "date") return column.hasTime && isVaried ? [datePlan(texts, details?.dateFormat)] : [];
  if (column.type !== "number") return [];
  const mark = details?.decimal ?? proven ?? ".";
  const isContinental = decided.separator === ";";
  // Whether 1,234 is a thousand is for the whole column to decide.
  if (!proven && (mark === "," || isContinental) && texts.some((text) => /[.,]\d{3}$/.test(text))) return [];
  const plain: Plan = {
    kind: "plain numbers",
    mark: isContinental && !decided.sawDecimal ? undefined : mark,
  };
  return proven && isVaried ? [plain, { kind: "spelled numbers", mark }] : [plain];
}

function fits(plan: Plan, { dictionary }: TextColumn, { options }: Reading): boolean {
  const probe = sinkFor(plan, options);
  probe.resize(1, 0);
  for (const text of allTexts(dictionary)) probe.set(0, text);
  // Dates may prove their order further down.
  if (plan.kind !== "dates") probe.close();
  return probe.nextPlan === undefined;
}

/** Tries the sample, to learn which columns can go straight into their final arrays. */
export async function planColumns(grid: Grid, sample: GridRow[], reading: Reading): Promise<Plans> {
  const collector = grid.collector();
  collector.reserve(sample.length);
  for (const { cells, line } of sample) collector.add(cells, line);
  const names = grid.namesFor(collector.sinks.length);
  const texts = collector.sinks.map((sink, at) =>
    withoutLikeNumbers(sink.texts(names[at], collector.rowCount)!),
  );
  const trial = new Reading(reading.fileName, reading.options, reading.task, reading.first);
  trial.decided.separator = reading.decided.separator;
  const { columns, provenMarks } = await inferColumns(texts, trial);
  const plans = columns.map(
    (read, at) =>
      candidatesFor(texts[at], read, provenMarks[at], trial).find((plan) => fits(plan, texts[at], trial)) ??
      AS_TEXT,
  );
  return {
    plans,
    marks: provenMarks.map((mark, at) => (plans[at].kind === "plain numbers" ? mark : undefined)),
  };
}
