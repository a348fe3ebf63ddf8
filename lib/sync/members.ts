// What views can read of sync. With no name open, there is nothing to read them from.

import type { Opened } from './opened.js'

const NOBODY: never[] = []

const readers = {
  Status: opened => opened?.status ?? 'closed',
  Peers: opened => (opened?.peers.length ? opened.peers : NOBODY),
  CanUndo: opened => !!opened?.model?.steps.canUndo(),
  CanRedo: opened => !!opened?.model?.steps.canRedo(),
  Unsaved: opened => !!opened?.isUnsaved,
  Unsent: opened => !!opened?.isUnsent,
  Connecting: opened => !!opened?.isConnecting,
  ReadOnly: opened => !!opened?.isReadOnly,
} satisfies Record<string, (opened: Opened | undefined) => unknown>

export type Member = keyof typeof readers

export const members = Object.entries(readers) as [Member, (opened?: Opened) => unknown][]
