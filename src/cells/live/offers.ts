import type { LiveCell } from "../../engine/notebook/schema";

/** How menus and the palette's search offer each picture. */
export const WHY_SCALE: Record<LiveCell["picture"], { summary: string; keywords: string[] }> = {
  neighbours: {
    summary: "Scaling changes which rows are nearest",
    keywords: ["why scale", "nearest neighbours", "knn", "distance", "decision boundary", "class regions"],
  },
  descent: {
    summary: "Scaling shortens the way to the minimum",
    keywords: ["why scale", "learning rate", "loss contours", "convergence", "divergence", "optimization"],
  },
  geometry: {
    summary: "What a scaler does to the points",
    keywords: ["why scale", "animation", "unit circle", "unit diamond", "unit square"],
  },
};
