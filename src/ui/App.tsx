import type { ReactElement } from "react";
import { lazy, Suspense } from "./common/lazy";
import { NotebookView } from "./cells/NotebookView";
import { FirstRows } from "./data/FirstRows";
import { Palette } from "./palette/Palette";
import { DragProvider } from "./pipeline/DragProvider";
import { Strip } from "./pipeline/Strip";
import { FileDrop } from "./shell/FileDrop";
import { Toasts } from "./shell/Toasts";
import { TopBar } from "./shell/TopBar";
import { useShortcuts } from "./shell/useShortcuts";
import { useInterface } from "./store/interface";
import { useIsResultHidden } from "./store/predictions";
import "./shell/shell.css";

const HistoryPanel = lazy(() => import("./columns/HistoryPanel"));
const ClassDialog = lazy(() => import("./class/ClassDialog"));
const ContinueDialog = lazy(() => import("./storage/ContinueDialog"));
const Presentation = lazy(() => import("./present/Presentation"));

function stopPresenting(): void {
  useInterface.setState(({ selectedId }) => ({
    isPresenting: false,
    reveal: selectedId === undefined ? undefined : { cellId: selectedId },
  }));
}

function closeClassWork(): void {
  useInterface.setState({ classWork: undefined });
}

export function App(): ReactElement {
  useShortcuts();
  const isPresenting = useInterface((state) => state.isPresenting);
  const classWork = useInterface((state) => state.classWork);
  const historyColumn = useInterface((state) => state.historyColumn);
  const hasEarlierWork = useInterface((state) => state.earlierWork !== undefined);
  const isResultHidden = useIsResultHidden();
  return (
    <DragProvider>
      {isPresenting ? (
        <Suspense>
          <Presentation onClose={stopPresenting} />
        </Suspense>
      ) : (
        <div className="app">
          <TopBar />
          <Palette />
          <Strip />
          <Suspense>
            {historyColumn !== undefined && !isResultHidden && (
              <HistoryPanel key={historyColumn} column={historyColumn} />
            )}
          </Suspense>
          <NotebookView />
          <FirstRows />
        </div>
      )}
      <Suspense>{classWork && <ClassDialog files={classWork} onClose={closeClassWork} />}</Suspense>
      <Suspense>
        {hasEarlierWork && (
          <ContinueDialog onClose={() => useInterface.setState({ earlierWork: undefined })} />
        )}
      </Suspense>
      <FileDrop />
      <Toasts />
    </DragProvider>
  );
}
