import { quotedList } from "../../wording";
import { PythonCode } from "../python/literals";
import { py } from "../python/template";

type Pieces = readonly { name: string }[];

/** For several files or sheets, given the code that reads each: those that are read alike share a function. */
export function distinctReaders(
  pieces: Pieces,
  bodies: readonly PythonCode[],
): { readers: PythonCode[]; byPiece: Map<string, PythonCode> } {
  const distinct = [...new Set(bodies.map(({ source }) => source))];
  const nameOf = (source: string): PythonCode =>
    new PythonCode(`read_layout_${distinct.indexOf(source) + 1}`);
  return {
    readers: distinct.map(
      (source) => py`
        def ${nameOf(source)}(path):
            ${new PythonCode(source)}`,
    ),
    byPiece: new Map(pieces.map(({ name }, at) => [name, nameOf(bodies[at].source)])),
  };
}

export function folderAdvice(pieces: Pieces): string {
  const names = quotedList(pieces.map(({ name }) => name));
  return `Give the script a folder that holds ${names}, or one file that is laid out like the first.`;
}
