// A template is compiled once, into parts: fixed markup, and functions for what its values decide.

export interface Context {
  /**
   * How the browser reads a `<script>` or `<style>` here. In SVG it has entities. Inside a few
   * elements it may not count as a tag at all, which is `unsure`.
   */
  place: 'html' | 'svg' | 'unsure'
  /** The values that the select around this place has yet to find among its options. */
  choice?: { wanted: Set<string>; isMultiple: boolean }
}

export type Write = (values: unknown[], context: Context) => string

export type Part = string | Write

/** Makes one part of several, with neighbouring texts joined ahead of time. */
export function join(parts: Part[]): Write {
  const texts = ['']
  const writes: Write[] = []
  for (const part of parts) {
    if (typeof part === 'string') texts[writes.length] += part
    else texts[writes.push(part)] = ''
  }
  return (values, context) => {
    let markup = texts[0] as string
    for (let index = 0; index < writes.length; index++) {
      markup += (writes[index] as Write)(values, context) + texts[index + 1]
    }
    return markup
  }
}

/** The chunks of a piece, with a part for each hole between them. */
export function interleave(
  chunks: string[],
  firstHole: number,
  partFor: (hole: number) => Write,
): Part[] {
  return chunks.flatMap((chunk, index) => (index ? [partFor(firstHole + index - 1), chunk] : chunk))
}
