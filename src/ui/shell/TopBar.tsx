import { type ReactElement, useState } from "react";
import { lazy, Suspense } from "../common/lazy";
import { useStore } from "zustand";
import { Icon } from "../common/Icon";
import { ShareButton } from "../share/ShareButton";
import { SaveStatus } from "../storage/SaveStatus";
import { useInterface } from "../store/interface";
import { edit, redo, undo, useNotebook } from "../store/notebook";
import { ExportMenu } from "./ExportMenu";
import { OpenMenu } from "./OpenMenu";
import { toggleTheme } from "./theme";

const Gallery = lazy(() => import("../lessons/Gallery"));

export function TopBar(): ReactElement {
  const [showsLessons, setShowsLessons] = useState(false);
  const title = useNotebook((state) => state.notebook.title ?? "");
  const canUndo = useStore(useNotebook.temporal, (history) => history.pastStates.length > 0);
  const canRedo = useStore(useNotebook.temporal, (history) => history.futureStates.length > 0);
  const isPaletteOpen = useInterface((state) => state.isPaletteOpen);
  return (
    <header className="top-bar">
      <title>{title ? `${title} · Scalebook` : "Scalebook"}</title>
      <h1 className="brand">Scalebook</h1>
      <button
        className="button palette-toggle"
        aria-expanded={isPaletteOpen}
        onClick={() => useInterface.setState({ isPaletteOpen: !isPaletteOpen })}
      >
        Stages
      </button>
      <input
        className="title-input"
        aria-label="Notebook title"
        placeholder="Untitled notebook"
        value={title}
        onChange={({ target }) =>
          edit((notebook) => ({ ...notebook, title: target.value }), { merge: "title" })
        }
      />
      <SaveStatus />
      <div className="top-actions">
        <button
          className="icon-button"
          aria-label="Undo"
          title="Undo (Ctrl+Z)"
          disabled={!canUndo}
          onClick={undo}
        >
          <Icon name="undo" />
        </button>
        <button
          className="icon-button"
          aria-label="Redo"
          title="Redo (Ctrl+Shift+Z)"
          disabled={!canRedo}
          onClick={redo}
        >
          <Icon name="redo" />
        </button>
        <button
          className="icon-button"
          aria-label="Switch between light and dark"
          title="Light or dark"
          onClick={toggleTheme}
        >
          <Icon name="theme" />
        </button>
        <button className="button" onClick={() => setShowsLessons(true)}>
          Lessons
        </button>
        <Suspense>{showsLessons && <Gallery onClose={() => setShowsLessons(false)} />}</Suspense>
        <OpenMenu />
        <button
          className="button"
          onClick={() =>
            useInterface.setState({ isPresenting: true, selectedId: undefined, reveal: undefined })
          }
        >
          Present
        </button>
        <ShareButton />
        <ExportMenu />
      </div>
    </header>
  );
}
