// Packs a project and the library into one HTML page that needs no network. Each module becomes a
// data: URL in an import map. No line is added or removed, so an error's line is the editor's line.

import { transform } from 'sucrase'
import todoStyle from 'todomvc-app-css/index.css?raw'
import notices from '../../dist/THIRD-PARTY-NOTICES.txt?raw'
import licence from '../../LICENSE?raw'
import type { Files } from '../catalog.js'
import sharedStyle from '../style.css?raw'
import { renameImports } from './imports.js'
import ownFiles from './own-files.ts?raw'
import { packages } from './packages.js'

const builtFiles = import.meta.glob<string>(
  ['../../dist/*.js', '../../dist/dev/*.js', '!**/react.js', '!**/*.global.js'],
  { query: '?raw', import: 'default', eager: true },
)

const TODO_CREDIT = '/* todomvc-app-css, by Sindre Sorhus for TodoMVC, under CC BY 4.0 */'
const outsideStyles = new Map([
  ['../style.css', sharedStyle],
  ['../../node_modules/todomvc-app-css/index.css', `${todoStyle}\n${TODO_CREDIT}`],
])

const LIBRARY_IMPORT = /(\bfrom\s*")(\.\/\w+\.js)"/g
const LINKED_FILE = /(<(?:link|script)\b[^>]*?\b(?:href|src)=)(["'])(.*?)\2/gi

/** A file that does not compile. */
export class SourceError extends Error {
  readonly file: string
  readonly line: number | undefined

  constructor(message: string, file: string, line: number | undefined) {
    super(message)
    this.file = file
    this.line = line
  }
}

/** `prelude` is one line of HTML that runs before the project's own. */
export function buildPage(files: Files, build: 'dist' | 'dist/dev', prelude = ''): string {
  const imports: Record<string, string> = {}
  const ownFile = (path: string): string | undefined =>
    [path, path.replace(/\.js$/, '.ts'), `${path}.ts`, `${path}.js`]
      .map(name => name.replace(/^\.\//, ''))
      .find(name => Object.hasOwn(files, name))

  /** Adds a module to the import map, along with what it imports, and returns its name there. */
  function include(name: string, read: () => string): string {
    if (name in imports) return name
    imports[name] = ''
    const code = link(name, read()).replace(/\/\/# sourceMappingURL=.*/, '')
    // An error that keeps a module from running has only this address to name it by.
    imports[name] = dataUrl(
      `text/javascript;file=${name.replaceAll('/', '%2F')}`,
      `${code}\n//# sourceURL=${name}`,
    )
    return name
  }

  function resolve(specifier: string, isFromProject: boolean): string {
    const file = isFromProject && ownFile(specifier)
    if (file) return include(file, () => withPictures(compile(file, files[file] ?? ''), files))
    const outside = isFromProject && packages.get(specifier)
    if (outside) return include(specifier, () => outside)
    const entry = libraryEntry(specifier)
    const code = entry && builtFiles[`../../${build}/${entry}.js`]
    return code ? include(`nanny-ts/${entry}`, () => code) : specifier
  }

  function link(file: string, code: string): string {
    if (!Object.hasOwn(files, file)) {
      return code.replace(LIBRARY_IMPORT, (_, start, path) => `${start}${resolve(path, false)}"`)
    }
    return renameImports(file, code, ({ specifier, line, isDynamic }) => {
      const name = resolve(specifier, true)
      const isOutside = /^(\w+:|\/)/.test(name) || files['index.html']?.includes('importmap')
      if (name in imports || isOutside || isDynamic) return name
      throw new SourceError(
        `There is nothing called "${name}" to import. Check its spelling.`,
        file,
        line,
      )
    })
  }

  function embed(path: string): string {
    const file = ownFile(path)
    if (file && !file.endsWith('.css')) return imports[resolve(path, true)] ?? path
    const style = file ? files[file] : outsideStyles.get(path)
    return style === undefined ? path : dataUrl('text/css', style)
  }

  const page = link('index.html', files['index.html'] ?? '').replace(
    LINKED_FILE,
    (_match, start, _quote, path) => `${start}"${embed(path)}"`,
  )
  const head = `<meta charset="utf-8"><script type="importmap">${JSON.stringify({ imports })}</script>`
  return page.replace(
    /^(\s*<!doctype[^>]*>)?/i,
    doctype => doctype + head + prelude + serveJson(files),
  )
}

/** Where code names one of the project's pictures, puts the picture itself. */
function withPictures(code: string, files: Files): string {
  return code.replace(/'\.\/([\w-]+\.svg)'/g, (written, name: string) =>
    files[name] ? `"${dataUrl('image/svg+xml', files[name])}"` : written,
  )
}

function serveJson(files: Files): string {
  const urls = Object.entries(files)
    .filter(([name]) => name.endsWith('.json'))
    .map(([name, text]) => [name, dataUrl('application/json', text)])
  return urls.length
    ? classicScript(ownFiles, { files: encodeURIComponent(JSON.stringify(urls)) })
    : ''
}

/** A script tag on one line. The values in `dataset` must need no escaping. */
export function classicScript(source: string, dataset: Record<string, string | number>): string {
  const url = dataUrl('text/javascript', `(() => {${compile('script.ts', source)}})()`)
  const attributes = Object.entries(dataset).map(([name, value]) => `data-${name}="${value}"`)
  return `<script src="${url}" ${attributes.join(' ')}></script>`
}

/** The page, with the notices that must travel with the library. */
export function buildDownload(files: Files): string {
  const text = `This page includes nanny-ts.\n\n${licence}\n${notices}`.replaceAll('--', '==')
  return `${buildPage(files, 'dist')}\n<!--\n${text}-->\n`
}

/** Knows the library by its package name, and by any path or URL to one of its built files. */
function libraryEntry(specifier: string): string | undefined {
  const isLibrary = /^nanny-ts(\/|$)|(^\.|\bdist(\/dev)?)\/\w+\.js$/.test(specifier)
  const entry = specifier === 'nanny-ts' ? 'nanny' : baseName(specifier)
  return isLibrary ? entry : undefined
}

function baseName(path: string): string {
  return path.replace(/^.*\/|\.js$/g, '')
}

function compile(file: string, source: string): string {
  try {
    return transform(source, { transforms: ['typescript'], disableESTransforms: true }).code
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } }
    throw new SourceError(message, file, loc?.line)
  }
}

function dataUrl(type: string, text: string): string {
  // Half an emoji, left by a stray Backspace, cannot be encoded as it is.
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text))
  return `data:${type};charset=utf-8,${encodeURIComponent(wellFormed)}`
}
