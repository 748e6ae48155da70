import type { ReactNode } from "react";
import { piecesOf } from "./marking";
import { Term } from "./Term";

/** Plain text of our own, so it has no column names to avoid. */
export default function TextWithTerms({ text }: { text: string }): ReactNode {
  return piecesOf(text, []).map((piece, at) =>
    piece.definition ? (
      <Term key={at} title={piece.definition}>
        {piece.text}
      </Term>
    ) : (
      piece.text
    ),
  );
}
