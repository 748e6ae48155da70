import { type ReactElement, useState } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import type { StageCell } from "../../engine/notebook/schema";
import type { StageDescription } from "../../engine/stages/descriptions";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { CellReport } from "../../workers/reports";
import { Grid } from "../grid/Grid";
import { StagePicture } from "../pictures/StagePicture";
import { Explanation } from "./Explanation";
import { Learned } from "./Learned";

interface Props {
  cell: StageCell;
  stage: StageDescription;
  report: CellReport;
}

export function StageResult({ cell, stage, report }: Props): ReactElement {
  const { added, explains } = report.stage!;
  const [picked, setPicked] = useState<ValueRequest>();
  const pick = (value: ValueRequest): void => void (added.includes(value.column) && setPicked(value));
  const isStillThere = picked && added.includes(picked.column) && picked.row < report.output!.rowCount;
  const explanation = explains && (
    <Explanation
      cellId={cell.id}
      value={isStillThere ? picked : { column: added[0], row: 0 }}
      isExample={!isStillThere}
    />
  );
  return (
    <Tabs className="tabs">
      <TabList className="tab-list" aria-label={`${cell.stage} results`}>
        <Tab id="picture" className="tab">
          Before and after
        </Tab>
        <Tab id="table" className="tab">
          Table
        </Tab>
        {stage.fitted && (
          <Tab id="learned" className="tab">
            What it learned
          </Tab>
        )}
      </TabList>
      <TabPanel id="picture" className="tab-panel">
        <StagePicture
          cell={cell}
          rowCount={report.stage!.inputRows}
          onPick={pick}
          explanation={explanation}
        />
      </TabPanel>
      <TabPanel id="table" className="tab-panel">
        <Grid
          cellId={cell.id}
          label={`Table after ${cell.stage}`}
          shape={report.output!}
          added={added}
          onPick={pick}
        />
        {explanation}
      </TabPanel>
      {stage.fitted && (
        <TabPanel id="learned" className="tab-panel">
          <Learned cell={cell} declared={stage.fitted} />
        </TabPanel>
      )}
    </Tabs>
  );
}
