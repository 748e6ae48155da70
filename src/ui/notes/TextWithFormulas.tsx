import type { ReactElement } from "react";
import { Formula } from "../common/Formula";
import { formulaAt } from "./dollars";

/** One line of plain text in which only formulas are typeset, for places that cannot hold a whole note. */
export function TextWithFormulas({ text }: { text: string }): ReactElement {
  const parts: (ReactElement | string)[] = [];
  let done = 0;
  for (const { index } of text.matchAll(/\$/g)) {
    const formula = index >= done && formulaAt(text, index);
    if (!formula) continue;
    parts.push(text.slice(done, index), <Formula key={index} tex={formula.slice(1, -1)} isInline />);
    done = index + formula.length;
  }
  return <span>{[...parts, text.slice(done)]}</span>;
}
