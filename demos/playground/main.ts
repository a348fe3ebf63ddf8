import { Nanny } from 'nanny-ts'
import { readAddress } from './address.js'
import { editor } from './editor.js'
import { preview } from './preview.js'
import type { State } from './state.js'
import { View } from './view.js'

const Update = Nanny<State>(
  { ...readAddress(), drafts: {}, messages: [] },
  {
    View,
    Plugins: [editor, preview],
    LocalStorageKey: 'nanny-playground',
    LocalStorageBlackList: ['project', 'file', 'messages', 'notice', 'link'],
    // A fault in restoring comes before Update exists.
    OnError: error => queueMicrotask(() => Update({ notice: `Edits may not be kept. ${error}` })),
  },
)

// Pasting a link whose hash alone differs fires this too.
addEventListener('popstate', () => Update(readAddress()))
