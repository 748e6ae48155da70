// Parts and relationships: ECMA-376 Part 2, Open Packaging Conventions.
import { strFromU8, strToU8, zipSync } from "fflate";
import { Parser } from "htmlparser2";
import { countOf } from "../../wording";
import type { Reading } from "../reading";
import { regionalFormat } from "./number-format";

export type Parts = Record<string, Uint8Array>;

interface Relationship {
  id: string;
  /** The last word of its type, which the strict and the transitional format share. */
  kind: string;
  path: string;
}

const RELATIONSHIP_TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** Follows a stored carriage return, which the library would otherwise drop before a line feed. */
export const RETURN_GUARD = "\udfff";

/** Writers differ in a name's case, its slashes and whether they escape it. */
function comparable(path: string): string {
  return encodeURI(path.replaceAll("\\", "/").replace(/^\//, "")).replaceAll("%25", "%").toLowerCase();
}

function partAt(parts: Parts, path: string): string | undefined {
  const wanted = comparable(path);
  const name = Object.keys(parts).find((other) => comparable(other) === wanted);
  return name && strFromU8(parts[name]);
}

function relationshipsOf(parts: Parts, path: string): Relationship[] {
  const found: Relationship[] = [];
  const onopentag = (_: string, { Id, Type, Target, TargetMode }: Record<string, string>): void => {
    if (!Type || !Target || TargetMode === "External") return;
    const { pathname } = new URL(Target, `file:///${path}`);
    found.push({ id: Id, kind: Type.split("/").at(-1)!, path: pathname.slice(1) });
  };
  new Parser({ onopentag }, { xmlMode: true }).end(
    partAt(parts, path.replace(/[^/]*$/, "_rels/$&.rels")) ?? "",
  );
  return found;
}

/** The library garbles some characters that are written by number. */
function withPlainCharacters(xml: string): string {
  return xml
    .replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) =>
      Number(`0${digits}`) > 127 ? String.fromCodePoint(Number(`0${digits}`)) : reference,
    )
    .replace(/_x000D_|&#(?:13|x0*D);/gi, "$&_xDFFF_");
}

/** The library skips an empty string that is written as one tag, which would shift all the strings after it. */
function withPairedTags(xml: string): string {
  return xml
    .replace(/<((?:\w+:)?(?:si|t))(?:\s[^<>]*)?\/>/g, "<$1></$1>")
    .replace(/<((?:\w+:)?si)\s[^<>]*>/g, "<$1>");
}

/** The library refuses a workbook that does not state its namespace. */
function withNamespace(xml: string): string {
  return xml.replace(/<workbook(?=[\s>])(?![^>]*\sxmlns=)/, `$& xmlns="${MAIN_NAMESPACE}"`);
}

/** Errors such as #DIV/0!, ISO dates and the text results of formulas become plain text cells. */
function withTextCells(xml: string): string {
  if (!/ t="(?:e|d|str)"/.test(xml)) return xml;
  return xml.replace(
    /(<(?:\w+:)?c\s[^>]*?)t="(e|d|str)"([^>]*(?<!\/)>)\s*(?:<(?:\w+:)?f\b[^>]*?(?:\/>|>[^<]*<\/[\w:]+>))?\s*<(?:\w+:)?v\b[^>]*>([^<]*)<\/[\w:]+>/g,
    (_, start: string, type: string, end: string, text: string) =>
      `${start}t="inlineStr"${end}<is><t>${type === "d" ? text.replace(/T00:00:00(\.0+)?Z?$/, "") : text}</t></is>`,
  );
}

/** The library does not know the regional formats, so they are given as their Western counterparts. */
function withKnownFormats(xml: string): string {
  const ids: Record<string, number> = { "yyyy-mm-dd": 14, "h:mm:ss": 21, "[h]:mm:ss": 46 };
  const defined = new Set(Array.from(xml.matchAll(/numFmt\s[^>]*numFmtId="(\d+)"/g), ([, id]) => id));
  return xml.replace(/numFmtId="(\d+)"/g, (attribute, id: string) => {
    const format = defined.has(id) ? undefined : regionalFormat(Number(id));
    return format ? `numFmtId="${ids[format]}"` : attribute;
  });
}

function noticeUncomputed(count: number, reading: Reading): void {
  if (count === 0) return;
  reading.notice(
    "warning",
    `The workbook stores no result for ${countOf(count, "formula")}, so those cells are missing. Open it in a spreadsheet and save it again.`,
  );
}

/** The workbook with only the parts that hold cells, each in its usual place, wherever the file had them. */
export async function standardPackage(parts: Parts, reading: Reading): Promise<Uint8Array> {
  const main =
    relationshipsOf(parts, "").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const workbook = partAt(parts, main);
  if (!workbook || !/<(\w+:)?workbook\b/.test(workbook))
    throw reading.refusal("is an Office document, but not a workbook. Save its table as .xlsx or CSV.");

  const packed: Parts = { "xl/workbook.xml": strToU8(withPlainCharacters(withNamespace(workbook))) };
  const types = [`<Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}.sheet.main+xml"/>`];
  const links: string[] = [];
  const add = (id: string, kind: string, xml: string): void => {
    const name = `part${links.length}.xml`;
    packed[`xl/${name}`] = strToU8(xml);
    types.push(`<Override PartName="/xl/${name}" ContentType="${CONTENT_TYPE}.${kind}+xml"/>`);
    links.push(`<Relationship Id="${id}" Type="${RELATIONSHIP_TYPE}/${kind}" Target="${name}"/>`);
  };
  const usual = ["styles", "sharedStrings"].map((kind) => ({ id: kind, kind, path: `xl/${kind}.xml` }));
  const stated = relationshipsOf(parts, main);
  let uncomputed = 0;
  for (const { id, kind, path } of [
    ...stated,
    ...usual.filter((part) => !stated.some((other) => other.kind === part.kind)),
  ]) {
    if (kind === "worksheet") {
      const xml = partAt(parts, path);
      if (!xml || !/<\/(\w+:)?worksheet>|<(\w+:)?worksheet[^>]*\/>/.test(xml))
        throw new Error("a sheet is absent or incomplete");
      uncomputed += xml.match(/(?<! t="str"><f>[^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g)?.length ?? 0;
      add(id, kind, withPlainCharacters(withTextCells(withPairedTags(xml))));
    } else if (/sheet$/i.test(kind)) add(id, "chartsheet", "<chartsheet/>");
    else if (kind === "styles" || kind === "sharedStrings") {
      const xml = partAt(parts, path);
      if (xml)
        add(id, kind, kind === "styles" ? withKnownFormats(xml) : withPlainCharacters(withPairedTags(xml)));
    }
    await reading.task.checkpoint(0);
  }
  noticeUncomputed(uncomputed, reading);
  packed["[Content_Types].xml"] = strToU8(
    `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>`,
  );
  packed["xl/_rels/workbook.xml.rels"] = strToU8(`<Relationships>${links.join("")}</Relationships>`);
  return zipSync(packed, { level: 0 });
}
