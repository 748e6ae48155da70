import { type ReactElement, type ReactNode, useState } from "react";
import { ActionMenu } from "../common/ActionMenu";
import { download, fileStem } from "../common/download";
import { Icon } from "../common/Icon";
import "./charts.css";

interface Props {
  /** Starts the name of a saved file. */
  name: string;
  controls?: ReactNode;
  /** A second row of controls. */
  below?: ReactNode;
  children: ReactNode;
}

/** Figures with a row of controls above them, and a menu that saves them as one picture. */
export function ChartFrame({ name, controls, below, children }: Props): ReactElement {
  const [area, setArea] = useState<HTMLDivElement | null>(null);
  const save = async (format: "svg" | "png"): Promise<void> => {
    const { snapshotSvg, svgBlob, pngBlob } = await import("./snapshot");
    const svg = snapshotSvg(area!);
    download(format === "svg" ? svgBlob(svg) : await pngBlob(svg), `${fileStem(name)}.${format}`);
  };
  const actions = [
    { label: "Save as SVG", run: () => save("svg") },
    { label: "Save as PNG", run: () => save("png") },
  ];
  return (
    <>
      <div className="chart-controls">
        {controls}
        <ActionMenu className="icon-button chart-save" label="Save chart" groups={[{ actions }]}>
          <Icon name="save" />
        </ActionMenu>
      </div>
      {below}
      <div ref={setArea} className="chart-area">
        {children}
      </div>
    </>
  );
}
