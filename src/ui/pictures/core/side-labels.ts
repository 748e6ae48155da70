import { shortLabels } from "../../../engine/wording";
import { CHARACTER_WIDTH } from "../../charts/style";

/** Capitals, m, w, East Asian scripts and emoji are wider than the average character. */
export function labelWidth(label: string): number {
  const widthOf = (character: string): number =>
    character >= "\u1100" || /[MW]/.test(character) ? 1.9 : /[mw\p{Lu}]/u.test(character) ? 1.5 : 1;
  return Array.from(label).reduce((sum, character) => sum + widthOf(character), 0) * CHARACTER_WIDTH;
}

/** Labels cut in the middle, so that “column=value” keeps its value, to `room` pixels, with the margin that they need. */
export function sideLabels(labels: readonly string[], room: number): [labels: string[], margin: number] {
  const cut = labels.map((label) => {
    let most = label.length;
    while (most > 3 && labelWidth(shortLabels([label], most)[0]) > room) most--;
    return shortLabels([label], most)[0];
  });
  return [cut, Math.max(0, ...cut.map(labelWidth)) + 12];
}

/** A column's name for a title or heading. The middle goes, since the ending tells a result from its input. */
export function titleName(name: string): string {
  return shortLabels([name], 24)[0];
}
