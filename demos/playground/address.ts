// The address says which project is open: ?example=name for a demo, or #code=… for shared code.
// A browser never sends the hash to a server.

import lzString from 'lz-string'
import { demos, type Files, firstDemo } from '../catalog.js'
import type { State } from './state.js'

const PREFIX = '#code='

export const hashFor = (files: Files): string =>
  PREFIX + lzString.compressToEncodedURIComponent(JSON.stringify(files))

export const linkTo = (files: Files): string =>
  new URL(location.pathname + hashFor(files), location.href).href

export function readAddress(): Pick<State, 'project' | 'file' | 'notice' | 'link' | 'isUntouched'> {
  const isShared = location.hash.startsWith(PREFIX)
  const code = location.hash.slice(PREFIX.length)
  const files = isShared && unpack(code)
  const wanted = new URLSearchParams(location.search).get('example')
  const demo = demos.find(({ name }) => name === wanted) ?? firstDemo
  return {
    project: files
      ? { id: `shared-${checksum(code)}`, title: 'Shared code', files }
      : { id: demo.name, title: demo.title, files: demo.files },
    file: 'index.html',
    notice: isShared && !files ? 'This link is damaged or cut short. Ask for the whole link.' : '',
    link: '',
    isUntouched: true,
  }
}

function unpack(code: string): Files | undefined {
  try {
    const files = JSON.parse(lzString.decompressFromEncodedURIComponent(decodeURIComponent(code)))
    const isFile = ([name, text]: [string, unknown]): boolean =>
      /^[\w-]+\.\w+$/.test(name) && typeof text === 'string'
    return 'index.html' in files && Object.entries(files).every(isFile) ? files : undefined
  } catch {
    return undefined
  }
}

/** Gives each link a draft of its own, so that opening one never hides the edits to another. */
function checksum(text: string): number {
  return [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0)
}
