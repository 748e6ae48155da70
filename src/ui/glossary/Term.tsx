import { type ComponentProps, type ReactElement, useEffect, useId, useRef, useState } from "react";
import { lazy, Suspense } from "../common/lazy";
import "./glossary.css";

const Definition = lazy(() => import("./Definition"));

/** Time for the pointer to move from a term onto its definition. */
const CLOSE_DELAY_MS = 200;

/** A term, with its definition in `title`. The library's own trigger never opens on a tap, so this is one. */
export function Term({ title, children }: ComponentProps<"dfn">): ReactElement {
  const id = useId();
  const anchor = useRef<HTMLElement>(null);
  const closing = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [isOpen, setOpen] = useState(false);
  const open = (): void => {
    clearTimeout(closing.current);
    setOpen(true);
  };
  const close = (): void => setOpen(false);

  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      // Otherwise the same key would also end Present mode.
      event.stopPropagation();
      setOpen(false);
    };
    addEventListener("keydown", onKeyDown, options);
    addEventListener("pointerdown", ({ target }) => setOpen(target === anchor.current), options);
    return () => listening.abort();
  }, [isOpen]);

  return (
    <span
      onPointerEnter={({ pointerType }) => pointerType === "mouse" && open()}
      onPointerLeave={({ pointerType }) => {
        if (pointerType === "mouse") closing.current = setTimeout(close, CLOSE_DELAY_MS);
      }}
    >
      <dfn
        ref={anchor}
        className="term"
        tabIndex={0}
        data-definition={title}
        aria-describedby={isOpen ? id : undefined}
        onFocus={open}
        onBlur={close}
        onClick={open}
      >
        {children}
      </dfn>
      <Suspense>
        {isOpen && (
          <Definition id={id} anchor={anchor} onClose={close}>
            {title}
          </Definition>
        )}
      </Suspense>
    </span>
  );
}
