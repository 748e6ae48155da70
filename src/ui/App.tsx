import type { ReactElement } from "react";
import { NotebookView } from "./cells/NotebookView";
import { Palette } from "./palette/Palette";
import { DragProvider } from "./pipeline/DragProvider";
import { Strip } from "./pipeline/Strip";
import { FileDrop } from "./shell/FileDrop";
import { Toasts } from "./shell/Toasts";
import { TopBar } from "./shell/TopBar";
import { useShortcuts } from "./shell/useShortcuts";
import "./shell/shell.css";

export function App(): ReactElement {
  useShortcuts();
  return (
    <DragProvider>
      <div className="app">
        <TopBar />
        <Palette />
        <Strip />
        <NotebookView />
      </div>
      <FileDrop />
      <Toasts />
    </DragProvider>
  );
}
