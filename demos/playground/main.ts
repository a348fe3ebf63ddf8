import { Nanny } from 'nanny-ts'
import { readAddress } from './address.js'
import { editor } from './editor.js'
import { preview } from './preview.js'
import type { State } from './state.js'
import { guardUnsaved, STORAGE_KEY } from './unsaved.js'
import { View } from './view.js'

const Update = Nanny<State>(
  { ...readAddress(), drafts: {}, messages: [], problem: '' },
  {
    View,
    Plugins: [editor, preview, guardUnsaved],
    LocalStorageKey: STORAGE_KEY,
    LocalStorageOnly: ['drafts'],
    // A fault in restoring comes before Update exists.
    OnError: error => queueMicrotask(() => Update({ problem: `Edits may not be kept. ${error}` })),
  },
)

// Pasting a link whose hash alone differs fires this too.
addEventListener('popstate', () => Update(readAddress()))
