const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const FONT = "Inter, 'Segoe UI', system-ui, Helvetica, Arial, sans-serif";

function create(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** A copy whose colours no longer depend on the page's style sheet. */
function standaloneCopy(svg: Element): Element {
  const copy = svg.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll("*")];
  [svg, ...svg.querySelectorAll("*")].forEach((original, at) => {
    for (const name of ["fill", "stroke"] as const) {
      if (/var\(|currentColor|color-mix/i.test(original.getAttribute(name) ?? ""))
        copies[at].setAttribute(name, getComputedStyle(original)[name]);
    }
    if (original.closest(".sketch")) copies[at].setAttribute("vector-effect", "non-scaling-stroke");
  });
  for (const tip of copy.querySelectorAll('[data-label="tip"]')) tip.remove();
  if (!svg.hasAttribute("width")) {
    copy.setAttribute("width", String(svg.clientWidth));
    copy.setAttribute("height", String(svg.clientHeight));
  }
  copy.setAttribute("font-size", getComputedStyle(svg).fontSize);
  copy.setAttribute("overflow", "visible");
  return copy;
}

/** An element's text, in the lines that the page broke it into. */
function textLines(element: Element): { text: string; box: DOMRect }[] {
  const lines: { text: string; box: DOMRect }[] = [];
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const range = new Range();
  while (walker.nextNode()) {
    for (const word of walker.currentNode.textContent!.matchAll(/\S+\s*/g)) {
      range.setStart(walker.currentNode, word.index);
      range.setEnd(walker.currentNode, word.index + word[0].trimEnd().length);
      const box = range.getBoundingClientRect();
      const last = lines.at(-1);
      if (last && Math.abs(last.box.top - box.top) < 2) {
        last.text += word[0];
        last.box.width = Math.max(last.box.width, box.right - last.box.left);
      } else lines.push({ text: word[0], box });
    }
  }
  return lines;
}

function drawArea(area: HTMLElement): SVGElement {
  const origin = area.getBoundingClientRect();
  const [width, height] = [origin.width, origin.height].map((length) => Math.ceil(length + 2 * MARGIN));
  const root = create("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
  root.append(create("rect", { width, height, fill: getComputedStyle(area).backgroundColor }));
  const placeOf = ({ left, top }: DOMRect): { x: number; y: number } => ({
    x: left - origin.left + MARGIN,
    y: top - origin.top + MARGIN,
  });

  for (const part of area.querySelectorAll("svg.plot, svg.sketch, [data-export]")) {
    if (part instanceof SVGElement) {
      const { x, y } = placeOf(part.getBoundingClientRect());
      root.appendChild(create("g", { transform: `translate(${x} ${y})` })).append(standaloneCopy(part));
      continue;
    }
    const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(part);
    for (const { text, box } of textLines(part)) {
      const { x, y } = placeOf(box);
      root.appendChild(
        create("text", {
          x,
          y: y + box.height * 0.78,
          // The viewer may lack the page's font, and a wider one would run into the next text.
          textLength: box.width,
          lengthAdjust: "spacingAndGlyphs",
          fill: color,
          "font-size": fontSize,
          "font-weight": fontWeight,
          "text-decoration": textDecorationLine,
        }),
      ).textContent = text.trimEnd();
    }
  }
  return root;
}

/** The charts inside `area`, with whatever is marked `data-export`, as one SVG that stands alone. */
export function snapshotSvg(area: HTMLElement): SVGElement {
  // Lists that scroll are unfolded while they are measured.
  const scrolled = Array.from(area.querySelectorAll("[data-unfolds]"), (list) => ({
    list,
    top: list.scrollTop,
  }));
  area.toggleAttribute("data-saving", true);
  try {
    return drawArea(area);
  } finally {
    area.toggleAttribute("data-saving", false);
    for (const { list, top } of scrolled) list.scrollTop = top;
  }
}

export function svgBlob(svg: SVGElement): Blob {
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

/** At twice the size, so that it stays sharp on a slide. */
export async function pngBlob(svg: SVGElement): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(svg));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * 2, image.height * 2);
    canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
