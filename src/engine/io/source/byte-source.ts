type Bytes = Uint8Array<ArrayBuffer>;

/** For smaller files a stream saves nothing. */
const FEWEST_STREAMED_BYTES = 2 ** 21;

function streamOf(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.size < FEWEST_STREAMED_BYTES ? undefined : blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/**
 * Reads a file from start to end into the caller's buffer. A stream that fills one buffer again and again takes
 * a third of the time of slices, and leaves no garbage. Slices serve where there is no such stream, or it fails.
 */
export class ByteSource {
  private offset = 0;
  private stream: ReadableStreamBYOBReader | undefined;
  private readonly blob: Blob;

  constructor(blob: Blob) {
    this.blob = blob;
    this.stream = streamOf(blob);
  }

  /**
   * Fills `buffer` from `start` on, as far as the file goes, and gives all its filled bytes. They may have moved,
   * so `buffer` itself must not be used again.
   */
  async fill(buffer: Bytes, start: number): Promise<Bytes> {
    const [length, from] = [buffer.length, this.offset - start];
    const end = Math.min(length, this.blob.size - from);
    let [bytes, filled] = [buffer, start];
    while (this.stream && filled < end) {
      const { value } = await this.stream
        .read(bytes.subarray(filled, end))
        .catch(() => ({ value: undefined }));
      if (value?.length) [bytes, filled] = [new Uint8Array(value.buffer), filled + value.length];
      // The stream keeps the buffer when it fails. A slice then gives the true reason, if there is one.
      else [this.stream, bytes, filled] = [undefined, new Uint8Array(length), 0];
    }
    if (filled < end)
      bytes.set(new Uint8Array(await this.blob.slice(from + filled, from + end).arrayBuffer()), filled);
    this.offset = from + end;
    return bytes.subarray(0, end);
  }

  close(): void {
    this.stream?.cancel().catch(() => {});
  }
}
