import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const ROOT = join(import.meta.dirname, '..')

export const documents = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).map(name => `docs/${name}`),
]

export const readDocument = file => readFileSync(join(ROOT, file), 'utf8').replaceAll('\r\n', '\n')

/** Every block of code in the docs, with the heading that it stands under. */
export const examples = documents.flatMap(file => {
  let heading
  return [...readDocument(file).matchAll(/^#+ (.*)$|^```(\w+)\n([\s\S]*?)^```$/gm)].flatMap(
    ([, title, language, code]) => {
      heading = title ?? heading
      return title ? [] : [{ file, heading, language, code }]
    },
  )
})

export const isTestExample = ({ code }) => code.includes("from 'vitest'")

/** Whether a block is a program that runs in a page, and not a fragment, a test or JSX. */
export function isWhole({ language, code }) {
  if (language === 'html') return code.startsWith('<!doctype')
  return /^[jt]s$/.test(language) && code.startsWith('import ') && !isTestExample({ code })
}
