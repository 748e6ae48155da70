import type { Family } from "../step";
import { bins } from "./bins";
import { categories } from "./categories";
import { cleaning } from "./cleaning";
import { distributions } from "./distributions";
import { scaling } from "./scaling";
import { selection } from "./selection";
import { similarity } from "./similarity";
import { text } from "./text";
import { vectors } from "./vectors";

export const FAMILIES: readonly Family[] = [
  bins,
  categories,
  cleaning,
  distributions,
  scaling,
  selection,
  similarity,
  text,
  vectors,
];
