/** JSON has no comments, but people add them, and paste it inside a Markdown fence. */
const COMMENTS = /\s*(?:(?:\/\/|#|```)[^\r\n]*\s*|\/\*[^]*?\*\/\s*)*/y;

/** Where the white space and comments that start at `from` end. */
export function afterComments(text: string, from = 0): number {
  COMMENTS.lastIndex = from;
  COMMENTS.test(text);
  return COMMENTS.lastIndex;
}
