import { call, lines, unless } from "../../export/python/template";
import { carriedCount, notedLabels } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import type { Textbook } from "../../export/sklearn/parts";
import { oneHotEncoder } from "./one-hot-encoder";

/** An index for unseen labels is the last, so dropping it leaves a slot for every label that was seen. */
function textbookOf(extraSlots: number, dropLast: boolean): Textbook {
  const drops = dropLast && extraSlots === 0;
  const lacksSlots = extraSlots > Number(dropLast);
  return {
    estimator: call("OneHotEncoder", [], {
      drop: drops ? "first" : undefined,
      handle_unknown: extraSlots > 0 ? "ignore" : undefined,
      sparse_output: false,
    }),
    differs: drops
      ? "OneHotEncoder drops the first category in sorted order, where the notebook drops its last."
      : lacksSlots
        ? "OneHotEncoder gives an unseen category all zeros, not a slot of its own."
        : undefined,
    absorbs: "StringIndexer",
    changesOrder: true,
  };
}

export const oneHotEncoderInSklearn = sklearnForm(oneHotEncoder, (step) => {
  const { params, fitted, pinned } = step.run;
  const keeps = params.handleInvalid === "keep";
  const given = step.inputs.map((name, at): ReturnType<typeof carriedCount> => {
    if (pinned) return [fitted.categorySizes[at]];
    return notedLabels(step, name) ? [] : carriedCount(step, name);
  });
  const counts = given.some(([count]) => count) ? given.map(([count]) => count ?? null) : undefined;
  const isSparse = step.outputs.some((name) => step.staysSparse(name));
  for (const name of step.outputs) step.note(name, { learnedSlots: !pinned });
  return step.transformer({
    estimator: call("IndexOneHotEncoder", [], {
      drop_last: unless(true, params.dropLast),
      keep_invalid: unless(false, keeps),
      counts,
      sparse_output: unless(false, isSparse),
    }),
    stepClass: isSparse ? "AddSparseOneHotVectors" : "AddOneHotVectors",
    givesSparse: isSparse,
    perColumn: !counts,
    comment: lines(...given.map(([, caveat]) => caveat)),
    textbook: pinned
      ? undefined
      : step.inputs.map((name) =>
          textbookOf(Number(keeps) + Number(step.facts(name).hasUnseenIndex ?? false), params.dropLast),
        ),
  });
});
