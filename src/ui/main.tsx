import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./styles/theme.css";
import "./styles/base.css";
import { App } from "./App";
import { restoreTheme } from "./shell/theme";
import { openFirstNotebook } from "./store/open";
import { startRunner } from "./worker/runner";

restoreTheme();
startRunner();
void openFirstNotebook();

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
