import type { Notice } from "../../problems";
import type { PythonCode } from "../python/literals";
import { comment } from "../python/template";

/** What a script does otherwise than the app. Each is both a notice and the comment that is returned. */
export class Caveats {
  readonly notices: Notice[] = [];

  /** The values may differ. */
  warn(message: string): PythonCode {
    this.notices.push({ level: "warning", message });
    return comment(`WARNING: ${message}`);
  }

  inform(message: string): PythonCode {
    this.notices.push({ level: "info", message });
    return comment(message);
  }
}
