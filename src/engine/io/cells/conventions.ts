import type { DateOrder } from "../../notebook/import-options";
import type { Reading } from "../reading";
import type { OrderSurvey } from "./date-column";
import type { FileMark, MarkSurvey } from "./number-column";
import type { DecimalMark } from "./numbers";
import type { Texts } from "./texts";

export interface Surveyed {
  texts: Texts;
  marks: MarkSurvey;
  orders: OrderSurvey;
}

/** How to read a column whose own cells leave 1,234 or 03/04/2025 open. */
export interface Conventions {
  mark: FileMark;
  order?: DateOrder;
  isOrderInherited: boolean;
}

function commonest<T>(votes: (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const vote of votes) if (vote !== undefined) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/**
 * The conventions of each column by name: the first table's, if this is a second one and none of its
 * columns proves otherwise, and else those that most columns prove.
 */
export function settleConventions(
  surveyed: Surveyed[],
  otherMarks: (DecimalMark | undefined)[],
  reading: Reading,
): (name: string) => Conventions {
  const { first, options, decided } = reading;
  const differs = <T>(proven: T | undefined, inherited: T | undefined): boolean =>
    proven !== undefined && proven !== inherited;
  const keepsMarks =
    !otherMarks.some((mark) => differs(mark, first?.mark())) &&
    !surveyed.some(({ texts, marks }) => differs(marks.proven, first?.mark(texts.name)));
  const keepsOrders = !surveyed.some(({ texts, orders }) => differs(orders.proven, first?.order(texts.name)));

  const proven = commonest([...surveyed.map(({ marks }) => marks.proven), ...otherMarks]);
  const isContinental = decided.separator === ";";
  const hasCommas = surveyed.some(({ texts, marks }) =>
    marks.ambiguous.some((code) => texts.at(code).includes(",")),
  );
  const settled = options.decimal ?? proven ?? first?.mark();
  const mark = settled ?? (isContinental && hasCommas ? "," : ".");
  const order =
    commonest(surveyed.map(({ orders }) => orders.proven)) ??
    (isContinental || mark === "," ? "dmy" : undefined);
  decided.decimal = mark;
  decided.sawDecimal ||= settled !== undefined || surveyed.some(({ marks }) => marks.ambiguous.length > 0);

  return (name) => {
    const firstMark = keepsMarks ? first?.mark(name) : undefined;
    const firstOrder = keepsOrders ? first?.order(name) : undefined;
    return {
      mark: firstMark
        ? { mark: firstMark, settledBy: "the first table" }
        : { mark, settledBy: proven && "the other columns" },
      order: firstOrder ?? order,
      isOrderInherited: firstOrder !== undefined,
    };
  };
}
