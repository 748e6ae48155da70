// "Data Pages" in https://github.com/apache/parquet-format/blob/master/README.md
import type { CompressionCodec, Compressors, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { FIRST_FREE } from "../../../wasm/memory";
import { borrowWasm } from "../../../wasm/wasm";
import { viewOf } from "../../bytes";
import { decompressSnappy } from "../../snappy/decompress";
import { Unusual } from "./field";
import { endsEarly, type Span, within } from "./hybrid";

export interface Page {
  isDictionary: boolean;
  /** Missing values included. */
  count: number;
  encoding: Encoding;
  /** The definition levels of an optional column: 1 where a row has a value. */
  levels?: Span;
  values: Span;
}

/** Unpacks the pages of a flat column. They are in borrowed memory, so each lasts only until the next, or an `await`. */
export class PageReader {
  private readonly isOptional: boolean;
  private readonly compressors: Compressors | undefined;

  constructor(isOptional: boolean, compressors: Compressors | undefined) {
    this.isOptional = isOptional;
    this.compressors = compressors;
  }

  /** Lays `levels`, which are never compressed, before the rest. */
  private unpack(stored: Uint8Array, size: number, codec: CompressionCodec, levelBytes = 0): Span {
    if (!(levelBytes >= 0 && levelBytes <= Math.min(size, stored.length))) throw endsEarly();
    const [packed, output] = [stored.subarray(levelBytes), FIRST_FREE + levelBytes];
    // A page without values may have no bytes to unpack.
    const hasValues = size > levelBytes;
    const isSnappy = hasValues && codec === "SNAPPY";
    const wasm = isSnappy
      ? decompressSnappy(packed, output, size - levelBytes)
      : borrowWasm(FIRST_FREE + size);
    if (hasValues && !isSnappy)
      wasm.bytes.set(decompressPage(packed, size - levelBytes, codec, this.compressors), output);
    wasm.bytes.set(stored.subarray(0, levelBytes), FIRST_FREE);
    return { wasm, view: new DataView(wasm.bytes.buffer, FIRST_FREE), length: size };
  }

  private page(header: PageHeader, stored: Uint8Array, codec: CompressionCodec): Page {
    const { type, uncompressed_page_size: size } = header;
    const {
      dictionary_page_header: dictionary,
      data_page_header: first,
      data_page_header_v2: second,
    } = header;
    if (type === "DICTIONARY_PAGE" && dictionary) {
      const values = this.unpack(stored, size, codec);
      return { isDictionary: true, count: dictionary.num_values, encoding: "PLAIN", values };
    }
    if (type === "DATA_PAGE" && first) {
      const page = { isDictionary: false, count: first.num_values, encoding: first.encoding };
      const whole = this.unpack(stored, size, codec);
      if (!this.isOptional) return { ...page, values: whole };
      if (first.definition_level_encoding !== "RLE") throw new Unusual();
      const levels = within(whole, 4, whole.view.getUint32(0, true));
      return { ...page, levels, values: within(whole, 4 + levels.length) };
    }
    if (type === "DATA_PAGE_V2" && second) {
      const { repetition_levels_byte_length: start, definition_levels_byte_length: length } = second;
      const whole = this.unpack(stored, size, second.is_compressed ? codec : "UNCOMPRESSED", start + length);
      return {
        isDictionary: false,
        count: second.num_values,
        encoding: second.encoding,
        levels: this.isOptional ? within(whole, start, length) : undefined,
        values: within(whole, start + length),
      };
    }
    throw new Error("a page is of no known kind");
  }

  *pagesOf(chunk: Uint8Array, codec: CompressionCodec): Generator<Page> {
    const reader = { view: viewOf(chunk), offset: 0 };
    while (reader.offset < chunk.length) {
      const header = parquetHeader(reader);
      const [start, end] = [reader.offset, reader.offset + header.compressed_page_size];
      if (!(end >= start && end <= chunk.length)) throw endsEarly();
      reader.offset = end;
      yield this.page(header, chunk.subarray(start, end), codec);
    }
  }
}
