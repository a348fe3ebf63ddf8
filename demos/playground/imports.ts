// Finds a file's imports with a parser, so that text which only looks like one is left alone.

import { html } from '@codemirror/lang-html'
import { javascriptLanguage } from '@codemirror/lang-javascript'

export interface Import {
  specifier: string
  line: number
  isDynamic: boolean
}

const pageParser = html().language.parser

/** The code, with what `rename` gives in place of each specifier. */
export function renameImports(file: string, code: string, rename: (one: Import) => string): string {
  let renamed = ''
  let done = 0
  const parser = file.endsWith('.html') ? pageParser : javascriptLanguage.parser
  parser.parse(code).iterate({
    enter({ name, from, to, node }) {
      const isDynamic = node.parent?.name === 'DynamicImport'
      const isStatic = /^(from|import)$/.test(node.prevSibling?.name ?? '')
      if (!/^(Template)?String$/.test(name) || !(isStatic || isDynamic)) return
      const [specifier, line] = [
        code.slice(from + 1, to - 1),
        code.slice(0, from).split('\n').length,
      ]
      renamed += code.slice(done, from + 1) + rename({ specifier, line, isDynamic })
      done = to - 1
    },
  })
  return renamed + code.slice(done)
}
