import { allTexts, type TextList, Utf8Texts } from "./text-list";
import { Utf8Dictionary } from "./utf8-dictionary";
import { SPARE_BYTES } from "./utf8-pool";

/** Gives the code in `dictionary` of each text of `list`, without making a string of bytes. */
function coderOf(dictionary: Utf8Dictionary, list: TextList): (index: number) => number {
  const ofString = (index: number): number => dictionary.codeOf(list.at(index)!);
  if (!(list instanceof Utf8Texts)) return ofString;
  const { bytes, view, offsets } = list;
  return (index) =>
    offsets[index + 1] + SPARE_BYTES > bytes.length
      ? ofString(index)
      : dictionary.codeOfBytes(view, offsets[index], offsets[index + 1]);
}

function finderOf(list: TextList, wanted: TextList): (index: number) => number {
  if (!(list instanceof Utf8Texts)) {
    const places = new Map(allTexts(list).map((text, place) => [text, place]));
    return (index) => places.get(wanted.at(index)!) ?? -1;
  }
  const dictionary = new Utf8Dictionary();
  dictionary.reserve(list.length + 1, list.bytes.length);
  const [add, codeOf] = [coderOf(dictionary, list), coderOf(dictionary, wanted)];
  // The texts are distinct, so each one's code is its position.
  for (let index = 0; index < list.length; index++) add(index);
  return (index) => {
    const code = codeOf(index);
    return code < list.length ? code : -1;
  };
}

/** For each text of `wanted`, its position in `list`, or −1. Those whose count is 0 are not looked for. */
export function findTexts(list: TextList, wanted: TextList, counts: Uint32Array): Int32Array {
  const find = finderOf(list, wanted);
  const places = new Int32Array(wanted.length);
  for (let index = 0; index < places.length; index++) places[index] = counts[index] > 0 ? find(index) : -1;
  return places;
}
