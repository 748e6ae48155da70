import { type ReactElement, useState } from "react";
import { lazy, Suspense } from "../common/lazy";

const ShareDialog = lazy(() => import("./ShareDialog"));

export function ShareButton(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button className="button" aria-haspopup="dialog" onClick={() => setIsOpen(true)}>
        Share
      </button>
      <Suspense>{isOpen && <ShareDialog onClose={() => setIsOpen(false)} />}</Suspense>
    </>
  );
}
