import { type NotePicture, pictureOf } from "../../engine/notebook/note-pictures";
import type { Cell, Notebook } from "../../engine/notebook/schema";

const WIDEST = 1400;
const TALLEST = 2800;
/** Each try is smaller than the last: a share of the size, and the encoder's quality. */
const TRIES = [
  [1, 0.85],
  [1, 0.6],
  [0.7, 0.6],
  [0.5, 0.6],
  [0.35, 0.5],
  [0.25, 0.5],
];

export function blobOf({ type, base64 }: NotePicture): Blob {
  return new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], { type });
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(String(reader.result)));
    reader.addEventListener("error", reject);
    reader.readAsDataURL(blob);
  });
}

async function decode(blob: Blob): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

function redraw(image: HTMLImageElement, scale: number, quality: number): string {
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d")!;
  Object.assign(context, { fillStyle: "white", imageSmoothingQuality: "high" });
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const webp = canvas.toDataURL("image/webp", quality);
  // Safari writes no WebP.
  return webp.startsWith("data:image/webp") ? webp : canvas.toDataURL("image/jpeg", quality);
}

/** A data address of at most `mostCharacters`, if the picture can be made so small. Rejects if it is no picture. */
export async function fitPicture(blob: Blob, mostCharacters: number): Promise<string | undefined> {
  const image = await decode(blob);
  const scale = Math.min(1, WIDEST / image.width, TALLEST / image.height);
  // A photograph is always redrawn, which drops the place and time that a camera writes into it.
  if (scale === 1 && /^image\/(png|gif)$/.test(blob.type) && blob.size < mostCharacters) {
    const whole = await dataUrlOf(blob);
    if (whole.length <= mostCharacters) return whole;
  }
  for (const [share, quality] of TRIES) {
    const url = redraw(image, scale * share, quality);
    if (url.length <= mostCharacters) return url;
  }
  return undefined;
}

export function picturesOf({ cells }: Notebook): string[] {
  return cells.flatMap((cell) => (cell.kind === "note" ? Object.values(cell.pictures ?? {}) : []));
}

/** The notebook with its pictures made to share this many characters. One that cannot be stays as it is. */
export async function withSmallerPictures(notebook: Notebook, characters: number): Promise<Notebook> {
  const most = characters / picturesOf(notebook).length;
  const shrink = async (cell: Cell): Promise<Cell> => {
    if (cell.kind !== "note" || !cell.pictures) return cell;
    const entries = Object.entries(cell.pictures).map(async ([key, url]) => {
      const picture = url.length > most ? pictureOf(cell, key) : undefined;
      return [key, (picture && (await fitPicture(blobOf(picture), most))) ?? url];
    });
    return { ...cell, pictures: Object.fromEntries(await Promise.all(entries)) };
  };
  return { ...notebook, cells: await Promise.all(notebook.cells.map(shrink)) };
}
