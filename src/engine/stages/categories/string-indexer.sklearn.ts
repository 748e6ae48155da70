import { call, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { stringIndexer } from "./string-indexer";

export const stringIndexerInSklearn = sklearnForm(stringIndexer, (step) => {
  const { params, fitted, pinned, input } = step.run;
  const { stringOrderType, handleInvalid } = params;
  const isText = step.inputs.every((name) => getColumn(input, name).type === "text");
  const isAlphabetical = isText && stringOrderType === "alphabetAsc";
  const recodes = !pinned && !isAlphabetical;
  const allowsUnseen = handleInvalid !== "error";
  const differences = [
    recodes && "numbers the labels in sorted order",
    allowsUnseen && "gives an unseen label -1",
  ].filter(Boolean);
  const labels = pinned ? step.constant("labels", fitted.labelsArray) : undefined;
  const unseen = allowsUnseen ? { handle_unknown: "use_encoded_value", unknown_value: -1 } : {};
  const textbook = {
    estimator: call("OrdinalEncoder", [], { categories: labels, ...unseen }),
    differs:
      differences.length > 0
        ? `OrdinalEncoder ${differences.join(" and ")}, unlike StringIndexer.`
        : undefined,
    recodes,
  };
  const indexer = step.transformer({
    estimator: call("StringIndexer", [], {
      order: pinned ? undefined : unless("frequencyDesc", stringOrderType),
      handle_invalid: unless("error", handleInvalid),
      labels,
    }),
    perColumn: !pinned,
    textbook: isText || !pinned ? textbook : undefined,
  });
  for (const name of step.outputs) step.note(name, { indexer, hasUnseenIndex: handleInvalid === "keep" });
  return [indexer, step.skipMissing(handleInvalid, step.outputs)];
});
