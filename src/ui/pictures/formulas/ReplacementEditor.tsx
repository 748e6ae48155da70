import type { ReactElement } from "react";
import type { ValuesPicture } from "../../../engine/stages/formulas/values.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { DraftInput } from "../../form/inputs";
import { asList } from "../../form/ParamField";
import { setParams } from "../../store/cell-actions";
import type { PictureProps } from "../core/picture-props";
import { ValueText } from "./ValueText";

interface Replacement {
  from?: unknown;
  to?: unknown;
}

/** Each value with its count, and a box for what it becomes. */
export function ReplacementEditor({
  picture,
  cell,
}: Pick<PictureProps<ValuesPicture>, "picture" | "cell">): ReactElement {
  const { inputs, changes, distinct } = picture;
  const replacements = asList<Replacement>(cell.params?.replacements);
  const change = (from: string, replacement?: Replacement): void => {
    const next = [
      ...replacements.filter((one) => String(one.from) !== from),
      ...(replacement ? [replacement] : []),
    ];
    setParams(cell, { replacements: next.length > 0 ? next : undefined });
  };
  return (
    <>
      <p className="figure-title">Type what a value becomes. Values with the same new name are merged.</p>
      <div className="value-changes value-editor">
        <table className="plain-table">
          <thead>
            <tr>
              <th scope="col">{inputs[0]}</th>
              <th scope="col" className="numeric">
                Rows
              </th>
              <th scope="col">Becomes</th>
              <th scope="col">Make missing</th>
            </tr>
          </thead>
          <tbody>
            {changes.map(({ inputs: [value], result, count }) => {
              const from = value ?? "";
              const own = replacements.find((one) => String(one.from) === from);
              return (
                <tr key={from}>
                  <th scope="row">
                    <ValueText value={from} />
                  </th>
                  <td className="numeric">{distinct === undefined ? "" : formatNumber(count)}</td>
                  <td>
                    <DraftInput
                      label={`${from} becomes`}
                      placeholder={result ?? "missing"}
                      text={String(own?.to ?? "")}
                      parse={String}
                      onChange={(to) => change(from, to === undefined ? undefined : { from, to })}
                    />
                  </td>
                  <td>
                    <input
                      type="checkbox"
                      aria-label={`Make ${from} missing`}
                      checked={own !== undefined && own.to === undefined}
                      onChange={({ target }) => change(from, target.checked ? { from } : undefined)}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {distinct !== changes.length && (
        <p className="figure-note">
          {distinct
            ? `The most common ${changes.length} of ${countOf(distinct, "value")}`
            : "A few of the values"}
          . Add any other under More settings.
        </p>
      )}
    </>
  );
}
