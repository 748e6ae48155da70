/** Where in a note's source the page's caret stands. Elements carry their offsets, and the words are looked up. */
export function sourceOffsetAtCaret(text: string): number | undefined {
  const { anchorNode: node, anchorOffset = 0 } = getSelection() ?? {};
  const holder = node?.parentElement?.closest<HTMLElement>("[data-from]");
  if (!node || !holder) return undefined;
  let from = Number(holder.dataset.from);
  const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { currentNode } = walker;
    const words = currentNode.parentElement?.closest(".live-figure, .formula") ? "" : currentNode.nodeValue!;
    const found = words.trim() ? text.indexOf(words.trim(), from) : -1;
    const isFound = found >= 0 && found < Number(holder.dataset.to);
    if (currentNode === node) return isFound ? found + Math.max(0, anchorOffset - words.search(/\S/)) : from;
    if (isFound) from = found + words.trim().length;
  }
  return from;
}
