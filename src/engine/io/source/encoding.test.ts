import { expect, test } from "vitest";
import { encode, read } from "../testing/files";

const WORDS = [
  ["windows-1252", ["Köln", "Fürth"]],
  ["windows-1252", ["café"]],
  ["windows-1252", ["5 €", "“so” – yes"]],
  ["windows-1252", ["São Paulo", "Ação", "Goiânia"]],
  ["windows-1252", ["crème brûlée", "à côté"]],
  ["windows-1252", ["°C", "µm", "m²"]],
  ["windows-1252", ["Größe", "Århus", "Tromsø"]],
  ["windows-1252", ["España", "Málaga"]],
  ["macintosh", ["Köln", "Fürth", "Gießen", "Orléans"]],
  ["windows-1250", ["Łódź", "Gdańsk", "Wrocław"]],
  ["windows-1250", ["Plzeň", "Příbram", "České Budějovice"]],
  ["windows-1250", ["Číslo účtu", "Název účtu", "Částka", "Běžný účet", "Spořicí účet"]],
  ["windows-1250", ["Jméno", "Příjmení", "Věk", "Město"]],
  ["windows-1250", ["Počet", "Částka", "Měna", "Kč"]],
  ["windows-1250", ["Žilina", "Košice", "Trenčín", "Šaľa"]],
  ["windows-1250", ["Győr", "Pécs", "Hódmezővásárhely", "Gödöllő"]],
  ["windows-1250", ["Čakovec", "Đakovo", "Šibenik", "Poreč"]],
  ["windows-1250", ["Braşov", "Constanţa", "Bacău", "Iaşi"]],
  ["windows-1250", ["Imię", "Płeć", "Ilość", "Wartość"]],
  ["windows-1250", ["Kraków", "Częstochowa", "Toruń"]],
  ["windows-1250", ["Količina", "Račun", "Plaćeno"]],
  ["windows-1252", ["città", "perché", "così", "più", "è", "Forlì"]],
  ["windows-1252", ["élève", "très", "Genève", "où", "fête"]],
  ["windows-1252", ["Tromsø", "Bodø", "Bærum", "Ålesund"]],
  ["windows-1252", ["Informações", "Preço", "Razões"]],
  ["windows-1252", ["Año", "Niño", "Logroño"]],
  ["windows-1252", ["José", "Michèle", "Muñoz", "Søren", "Müller", "João"]],
  ["windows-1252", ["Èric", "València", "Mataró", "Lluís"]],
  ["windows-1254", ["İstanbul", "Muğla", "Eskişehir", "Aydın"]],
  ["windows-1251", ["Москва", "Казань"]],
  ["windows-1251", ["да", "нет"]],
  ["windows-1251", ["МОСКВА", "ОМСК", "Тверь"]],
  ["koi8-r", ["Москва", "Казань", "Самара"]],
  ["ibm866", ["Москва", "Казань", "Самара"]],
  ["windows-1253", ["Αθήνα", "Πάτρα", "Θεσσαλονίκη"]],
  ["windows-1255", ["ירושלים", "חיפה", "אילת"]],
  ["windows-1256", ["القاهرة", "الرياض", "بيروت"]],
  ["gb18030", ["北京", "上海"]],
  ["gb18030", ["男", "女"]],
  ["gb18030", ["苹果", "香蕉", "数量", "价格", "销售额"]],
  ["gb18030", Array(30).fill("凰具澈冷")],
  ["big5", ["台北市", "高雄市", "新竹縣"]],
  ["shift_jis", ["東京", "大阪"]],
  ["shift_jis", ["りんご", "バナナ", "価格"]],
  ["euc-jp", ["りんご", "バナナ", "東京"]],
  ["euc-kr", ["서울", "부산", "인천", "대구", "광주"]],
];

test.each(WORDS)("recognizes %s in %j", async (encoding, words) => {
  const { cells, said } = await read(
    encode(`name,n\n${words.map((word) => `${word},1\n`).join("")}`, encoding),
  );
  expect(cells.name).toEqual(words);
  expect(said).toContain("not UTF-8");
});

test.each([
  [
    "GBK's euro sign",
    "bcdbb8f1" + "80" + "0a" + "c6bbb9fb" + "803130" + "0a" + "8035",
    ["价格€", "苹果€10", "€5"],
  ],
  [
    "CP949's added syllables",
    "bcadbfef" + "0a" + "8c63b9e6b0a2c7cf" + "0a" + "bacebbea",
    ["서울", "똠방각하", "부산"],
  ],
  ["CP949's added syllables in few words", "8c63bee7b2e1" + "0a" + "b1e8c4a1", ["똠양꿍", "김치"]],
])("reads %s as a browser does", async (_, hex, words) => {
  const bytes = Buffer.concat([Buffer.from("name\n"), Buffer.from(hex, "hex")]);
  expect((await read(bytes)).cells.name).toEqual(words);
  const encoding = words[0].includes("€") ? "gbk" : "cp949";
  expect((await read(bytes, { encoding })).cells.name).toEqual(words);
});

test.each([true, false])("reads UTF-16 of either byte order (mark: %s)", async (hasMark) => {
  const bytes = Buffer.from(`${hasMark ? "\ufeff" : ""}Ort\tHöhe\r\n東京😀\t53\r\n`, "utf16le");
  for (const content of [bytes, Buffer.from(bytes).swap16()]) {
    expect((await read(content)).cells).toEqual({ Ort: ["東京😀"], Höhe: [53] });
  }
});

test("finds a legacy byte far into the file", async () => {
  const { cells } = await read(encode(`a,b\n${"x,1\n".repeat(100_000)}Köln,2\n`, "windows-1252"));
  expect(cells.a.at(-1)).toBe("Köln");
});

test("one stray byte does not garble a UTF-8 file", async () => {
  const { cells, said } = await read(
    Buffer.concat([Buffer.from("a\nKöln\n東京\ncaf"), Buffer.from([0xe9, 10])]),
  );
  expect(cells.a).toEqual(["Köln", "東京", "café"]);
  expect(said).toContain("line 4");
});

test("follows a chosen encoding, and refuses an unknown one", async () => {
  expect((await read(Uint8Array.of(97, 10, 0xe9), { encoding: "cp1251" })).cells.a).toEqual(["й"]);
  await expect(read("a", { encoding: "klingon" })).rejects.toThrow("not a known encoding");
});
