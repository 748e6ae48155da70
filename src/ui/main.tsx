import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./styles/theme.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/popovers.css";
import "./styles/content.css";
import "./styles/touch.css";
import { App } from "./App";
import { PageBoundary } from "./shell/PageBoundary";
import { restoreTheme } from "./shell/theme";
import { watchPageParts } from "./store/missing-part";
import { start } from "./store/start";
import { startRunner } from "./worker/runner";

watchPageParts();
restoreTheme();
startRunner();
void start();

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <PageBoundary>
      <App />
    </PageBoundary>
  </StrictMode>,
);
