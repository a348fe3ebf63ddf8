import { resolve } from 'node:path'

/** Each module in dist/, and the source that it is built from. */
export const entries = {
  nanny: 'lib/index.ts',
  mini: 'lib/mini/index.ts',
  store: 'lib/store/index.ts',
  focus: 'lib/focus/index.ts',
  live: 'lib/live/index.ts',
  plugins: 'lib/plugins/index.ts',
  element: 'lib/element/index.ts',
  react: 'lib/react/index.ts',
  router: 'lib/router/index.ts',
  sync: 'lib/sync/index.ts',
  server: 'lib/server/index.ts',
  hydrate: 'lib/hydrate/index.ts',
  compat: 'lib/compat/index.ts',
  compat10: 'lib/compat10/index.ts',
}

/** The entries that dist/modules/ has. Mini shares nothing, and sync's copy of Yjs must stay private. */
export const modular = Object.keys(entries).filter(name => name !== 'mini' && name !== 'sync')

/** The classic scripts, which add to the global `Nanny`. */
export const classics = { 'nanny.global': 'lib/global.ts', 'sync.global': 'lib/sync/global.ts' }

/** The entries that have checks around them in dist/dev/. */
export const checkedEntries = {
  nanny: 'lib/dev/index.ts',
  mini: 'lib/dev/mini/index.ts',
  store: 'lib/dev/store.ts',
  plugins: 'lib/dev/plugins.ts',
  router: 'lib/dev/router.ts',
}

/** The name of the entry whose source is this file, if it is one. */
export function entryAt(file) {
  return Object.keys(entries).find(name => resolve(entries[name]) === resolve(file))
}
