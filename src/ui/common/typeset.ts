import temml from "temml";
import "temml/dist/Temml-Local.css";

/** Untrusted TeX is safe here: commands that make links, images or styles stay switched off. */
export function typeset(tex: string, holder: HTMLElement, isInline: boolean): void {
  try {
    temml.render(tex, holder, {
      displayMode: !isInline,
      throwOnError: true,
      trust: false,
      maxSize: [20, 200],
      maxExpand: 200,
    });
  } catch {
    holder.textContent = tex;
  }
}
