import type { ReactElement } from "react";
import { useEffect, useRef, useState } from "react";
import { ATTACHMENT, pictureOf } from "../../engine/notebook/note-pictures";
import type { NoteCell } from "../../engine/notebook/schema";
import { blobOf } from "./picture-files";

/** The page's policy allows a blob and no data address. The report takes the latter from `data-picture`. */
function HeldPicture({ type, base64, alt }: { type: string; base64: string; alt: string }): ReactElement {
  const image = useRef<HTMLImageElement>(null);
  const [damaged, setDamaged] = useState<string>();
  useEffect(() => {
    const element = image.current;
    if (!element) return undefined;
    element.src = URL.createObjectURL(blobOf({ type, base64 }));
    return () => URL.revokeObjectURL(element.src);
  }, [type, base64]);
  if (damaged === base64) return <em>[damaged picture: {alt}]</em>;
  return (
    <img
      ref={image}
      alt={alt}
      data-picture={`data:${type};base64,${base64}`}
      onError={() => setDamaged(base64)}
    />
  );
}

/** Any picture that the note does not hold is shown as its description, and never fetched. */
export function Picture({
  cell,
  src,
  alt = "",
}: {
  cell: NoteCell;
  src: string;
  alt?: string;
}): ReactElement {
  const picture = src.startsWith(ATTACHMENT) ? pictureOf(cell, src.slice(ATTACHMENT.length)) : undefined;
  return picture ? <HeldPicture {...picture} alt={alt} /> : <em>[picture: {alt || "not shown"}]</em>;
}
