export interface MergedDot {
  /** In pixels. */
  x: number;
  y: number;
  colour: string;
  opacity: number;
  isHollow: boolean;
}

const SVG = "http://www.w3.org/2000/svg";
/** Dots of one look are dealt to this many paths, so that no colour always lies on top. */
const LAYERS = 4;
const OPACITY_STEPS = 10;

/** Draws thousands of dots as a few paths. An element for each would hold up the page. */
export function mergedDots(dots: readonly MergedDot[], radius: number): SVGGElement {
  // Paths count in tenths of a pixel, since whole numbers are much quicker to write and to read.
  const tenths = (pixels: number): number => Math.round(10 * pixels);
  const [r, width] = [tenths(radius), tenths(2 * radius)];
  const circle = `a${r} ${r} 0 1 0 ${width} 0a${r} ${r} 0 1 0 ${-width} 0`;
  const paths = new Map<string, { look: MergedDot; shape: string }>();
  dots.forEach((dot, at) => {
    const opacity = Math.round(dot.opacity * OPACITY_STEPS) / OPACITY_STEPS;
    const key = `${at % LAYERS} ${opacity} ${dot.isHollow} ${dot.colour}`;
    if (!paths.has(key)) paths.set(key, { look: { ...dot, opacity }, shape: "" });
    paths.get(key)!.shape += `M${tenths(dot.x - radius)} ${tenths(dot.y)}${circle}`;
  });
  const group = document.createElementNS(SVG, "g");
  group.setAttribute("aria-label", "dot");
  group.setAttribute("fill", "none");
  group.setAttribute("stroke-width", "15");
  for (const { look, shape } of paths.values()) {
    const path = group.appendChild(document.createElementNS(SVG, "path"));
    const paint = look.isHollow ? "stroke" : "fill";
    path.setAttribute("d", shape);
    path.setAttribute("transform", "scale(0.1)");
    path.setAttribute(paint, look.colour);
    path.setAttribute(`${paint}-opacity`, String(look.opacity));
  }
  return group;
}
