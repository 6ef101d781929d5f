/** A text box holds neither carriage returns nor bytes that are not UTF-8, so these need escapes. */

const ESCAPE = /(\\x[0-9a-fA-F]{2}|\\[nrt\\])/;
const NAMED: Record<string, number> = { n: 10, r: 13, t: 9, "\\": 92 };

export function inputBytes(text: string, hasEscapes: boolean): Uint8Array {
  const encoder = new TextEncoder();
  if (!hasEscapes) return encoder.encode(text);
  const piece = (part: string, index: number): number[] =>
    index % 2 === 0
      ? [...encoder.encode(part)]
      : [NAMED[part.slice(1)] ?? Number.parseInt(part.slice(2), 16)];
  return Uint8Array.from(text.split(ESCAPE).flatMap(piece));
}

/** The text that stands for `bytes` in the box, and whether it has escapes. */
export function inputText(bytes: Uint8Array): [text: string, hasEscapes: boolean] {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (!/[\r\0\uFFFD]/.test(text)) return [text, false];
  const shown = (byte: number): string => {
    if (byte === 13) return "\\r";
    if (byte === 92) return "\\\\";
    const isPlain = byte === 10 || (byte >= 32 && byte < 127);
    return isPlain ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`;
  };
  return [Array.from(bytes, shown).join(""), true];
}
