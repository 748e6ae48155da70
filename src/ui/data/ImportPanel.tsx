import type { ReactElement } from "react";
import { ColumnTypes } from "./ColumnTypes";
import { FirstLines } from "./FirstLines";
import { ImportFields, type SettingsProps } from "./ImportFields";

export default function ImportPanel(props: SettingsProps): ReactElement {
  return (
    <>
      <div className="import-panel" role="group" aria-label="Import settings">
        <ImportFields {...props} />
        <ColumnTypes {...props} />
      </div>
      <FirstLines {...props} />
    </>
  );
}
