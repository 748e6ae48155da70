import { allTexts, type TextList } from "./text-list";

const TEXTS_A_BLOCK = 1024;

/**
 * Gives a list's texts by position, for about `readings` readings. Texts that are read once and in order,
 * as those of a column that never repeats are, are decoded a block at a time and not kept.
 */
export function textReader(list: TextList, readings: number): (index: number) => string {
  if (Array.isArray(list) || readings > 4 * list.length) {
    const texts = allTexts(list);
    return (index) => texts[index];
  }
  let start = 0;
  let block: string[] = [];
  return (index) => {
    const place = index - start;
    if (place >= 0 && place < block.length) return block[place];
    if (place < 0 || place >= 2 * TEXTS_A_BLOCK) return list.at(index)!;
    block = list.slice((start = index), index + TEXTS_A_BLOCK);
    return block[0];
  };
}
