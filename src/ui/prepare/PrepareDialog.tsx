import { type ReactElement, useId, useState } from "react";
import { dataCellOf } from "../../engine/notebook/schema";
import type { Proposal, ProposedStep } from "../../engine/preparation/proposal";
import { countOf, listOf, quotedList, shorten } from "../../engine/wording";
import { TargetChoice } from "../columns/TargetChoice";
import { Modal } from "../common/Modal";
import { TestRows } from "../data/TestRows";
import { setRole } from "../store/column-actions";
import { useNotebook } from "../store/notebook";
import { addPreparation, useEndId } from "../store/preparing";
import { useReport } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import "./prepare.css";

interface StepProps {
  step: ProposedStep;
  isWanted: boolean;
  onToggle(): void;
}

function StepLine({ step: { title, reason, columns, drafts }, isWanted, onToggle }: StepProps): ReactElement {
  const id = useId();
  return (
    <li className="prepare-step" data-wanted={isWanted}>
      <input id={id} type="checkbox" checked={isWanted} aria-describedby={`${id}-why`} onChange={onToggle} />
      <label htmlFor={id}>{title}</label>
      <span className="prepare-stages">
        {[...new Set(drafts.map(({ stage }) => stage))].map((stage) => (
          <span key={stage} className="badge">
            {stage}
          </span>
        ))}
      </span>
      <p id={`${id}-why`}>{reason}</p>
      <p className="muted" title={listOf(columns, 200)}>
        {listOf(
          columns.map((name) => shorten(name, 32)),
          7,
        )}
      </p>
    </li>
  );
}

function LeftOut({ ids, ignored }: Proposal): ReactElement | null {
  if (ids.length + ignored.length === 0) return null;
  const kinds = [
    ids.length > 0 && `${quotedList(ids, 3)} (${ids.length > 1 ? "ids" : "an id"})`,
    ignored.length > 0 && `${quotedList(ignored, 3)} (ignored)`,
  ];
  return (
    <p className="muted">
      Left out of the features by their role: {kinds.filter(Boolean).join("; ")}. Roles are set under Columns
      in the data cell.
    </p>
  );
}

export default function PrepareDialog({ onClose }: { onClose(): void }): ReactElement {
  const data = useNotebook(({ notebook }) => dataCellOf(notebook)!);
  const endId = useEndId();
  const [{ report: dataReport }, { report }] = [useReport(data.id), useReport(endId)];
  const [skipped, setSkipped] = useState<string[]>([]);
  const {
    value: proposal,
    problem,
    isPending,
  } = useAnswer(endId, skipped, (engine) => engine.proposal(endId, skipped));
  const fields = dataReport?.output?.fields ?? [];
  const target = fields.find(({ role }) => role === "target")?.name;
  const drafts = proposal?.steps.flatMap((step) => (step.isSkipped ? [] : step.drafts)) ?? [];
  const failure =
    report && report.status !== "done"
      ? "A cell has failed. Fix it or switch it off first."
      : problem?.message;
  const toggle = (title: string): void =>
    setSkipped(skipped.includes(title) ? skipped.filter((other) => other !== title) : [...skipped, title]);

  return (
    <Modal title="Prepare for a model" isWide onClose={onClose}>
      <div className="prepare-settings what-if">
        <div className="what-if-row">
          <TargetChoice fields={fields} target={target} />
          <span className="muted">
            {target
              ? "The column to predict. It stays out of the features."
              : "Choose the column to predict, or it will be among the features."}
          </span>
        </div>
        {dataReport && <TestRows cell={data} report={dataReport} />}
      </div>
      {failure && (
        <p className="notice notice-error" role="alert">
          {failure}
        </p>
      )}
      {!failure && (
        <div className="prepare-proposal fades" aria-busy={isPending}>
          {!proposal && <p className="muted">Looking at the columns…</p>}
          {proposal?.leak && (
            <div className="notice notice-warning">
              <p>{proposal.leak.message}</p>
              <button className="button" onClick={() => setRole(proposal.leak!.columns, "ignored")}>
                {proposal.leak.columns.length > 1 ? "Leave them out" : "Leave it out"}
              </button>
            </div>
          )}
          {proposal && <LeftOut {...proposal} />}
          {proposal?.steps.length === 0 && <p>There is nothing left to prepare.</p>}
          <ol className="prepare-steps">
            {proposal?.steps.map((step) => (
              <StepLine
                key={step.title}
                step={step}
                isWanted={!skipped.includes(step.title)}
                onToggle={() => toggle(step.title)}
              />
            ))}
          </ol>
        </div>
      )}
      <div className="prepare-actions">
        <span className="muted">They are ordinary stages, which you can open, edit or undo.</span>
        <button className="button" onClick={onClose}>
          Cancel
        </button>
        <button
          className="button button-primary"
          disabled={isPending || drafts.length === 0}
          onClick={() => addPreparation(drafts)}
        >
          Add {drafts.length > 0 ? countOf(drafts.length, "stage") : "stages"}
        </button>
      </div>
    </Modal>
  );
}
