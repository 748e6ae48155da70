import { type RefCallback, useCallback, useState } from "react";

/** Whether the element that gets the ref is in view, or a short scroll from it. */
export function useIsNearScreen(): [RefCallback<HTMLElement>, boolean] {
  const [isNear, setIsNear] = useState(false);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new IntersectionObserver((entries) => setIsNear(entries.at(-1)!.isIntersecting), {
      root: element.closest("main"),
      rootMargin: "200px",
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, isNear];
}
