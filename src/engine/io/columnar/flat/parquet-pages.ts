// "Data Pages" in https://github.com/apache/parquet-format/blob/master/README.md
import type { CompressionCodec, Compressors, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { OVERRUN_BYTES, Regions } from "../../../wasm/memory";
import { borrowWasm } from "../../../wasm/wasm";
import { viewOf } from "../../bytes";
import { decompressSnappy } from "../../snappy/decompress";
import { Unusual } from "./field";
import { endsEarly, type Span, within } from "./hybrid";

/** Addresses that are free for decoding a page. */
export interface Room {
  /** For a word a value. */
  levels: number;
  /** For three words a value. */
  words: number;
  /** For as many bytes as the page has. */
  bytes: number;
}

export interface Page {
  isDictionary: boolean;
  /** Missing values included. */
  count: number;
  encoding: Encoding;
  /** The definition levels of an optional column: 1 where a row has a value. */
  levels?: Span;
  values: Span;
  room: Room;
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
  private unpack(
    stored: Uint8Array,
    size: number,
    count: number,
    codec: CompressionCodec,
    levelBytes = 0,
  ): [Span, Room] {
    if (!(levelBytes >= 0 && levelBytes <= Math.min(size, stored.length) && count >= 0)) throw endsEarly();
    const [packed, regions] = [stored.subarray(levelBytes), new Regions()];
    const start = regions.add(size + OVERRUN_BYTES);
    const room = {
      levels: regions.add(4 * count),
      words: regions.add(12 * count),
      bytes: regions.add(Math.max(size, packed.length)),
    };
    const wasm = borrowWasm(regions.end);
    wasm.bytes.set(stored.subarray(0, levelBytes), start);
    // A page without values may have no bytes to unpack.
    if (size > levelBytes) {
      if (codec === "SNAPPY")
        decompressSnappy(packed, size - levelBytes, wasm, start + levelBytes, room.bytes);
      else
        wasm.bytes.set(
          decompressPage(packed, size - levelBytes, codec, this.compressors),
          start + levelBytes,
        );
    }
    return [{ wasm, view: new DataView(wasm.bytes.buffer, start), length: size }, room];
  }

  private page(header: PageHeader, stored: Uint8Array, codec: CompressionCodec): Page {
    const { type, uncompressed_page_size: size } = header;
    const {
      dictionary_page_header: dictionary,
      data_page_header: first,
      data_page_header_v2: second,
    } = header;
    if (type === "DICTIONARY_PAGE" && dictionary) {
      const [values, room] = this.unpack(stored, size, dictionary.num_values, codec);
      return { isDictionary: true, count: dictionary.num_values, encoding: "PLAIN", values, room };
    }
    if (type === "DATA_PAGE" && first) {
      const [whole, room] = this.unpack(stored, size, first.num_values, codec);
      const page = { isDictionary: false, count: first.num_values, encoding: first.encoding, room };
      if (!this.isOptional) return { ...page, values: whole };
      if (first.definition_level_encoding !== "RLE") throw new Unusual();
      const levels = within(whole, 4, whole.view.getUint32(0, true));
      return { ...page, levels, values: within(whole, 4 + levels.length) };
    }
    if (type === "DATA_PAGE_V2" && second) {
      const { repetition_levels_byte_length: start, definition_levels_byte_length: length } = second;
      const [whole, room] = this.unpack(
        stored,
        size,
        second.num_values,
        second.is_compressed ? codec : "UNCOMPRESSED",
        start + length,
      );
      return {
        isDictionary: false,
        count: second.num_values,
        encoding: second.encoding,
        levels: this.isOptional ? within(whole, start, length) : undefined,
        values: within(whole, start + length),
        room,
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
