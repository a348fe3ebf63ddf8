import { Nanny } from 'nanny-ts'
import { firstState } from './state.js'
import { pages, View } from './view.js'

Nanny(firstState, {
  View,
  Element: '.todoapp',
  Plugins: [pages],
  LocalStorageKey: 'todos-nanny-ts',
  LocalStorageBlackList: ['draft', 'editing'],
})
