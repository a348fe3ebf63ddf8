// Starts the app. No page imports this file: each has all that it needs in its `route`.

import { Nanny } from 'nanny-ts'
import { connect } from 'nanny-ts/plugins'
import { router } from 'nanny-ts/router'
import { settings, signIn, signUp } from './account.js'
import { Token } from './api.js'
import { session, tags } from './app.js'
import { article } from './article.js'
import { editor } from './editor.js'
import { home } from './home.js'
import { Failed, Layout, Loading, NotFound } from './layout.js'
import { profile } from './profile.js'
import type { State } from './types.js'

const routes = [
  home('/'),
  home('/tag/:tag'),
  signIn,
  signUp,
  settings,
  editor,
  article,
  profile('/profile/:username', 'author'),
  profile('/profile/:username/favorites', 'favorited'),
  { path: '*', title: 'Not found', view: NotFound },
]

const pages = router<State>(
  [{ path: '/', title: 'Conduit', layout: Layout, pending: Loading, failed: Failed, routes }],
  { mode: 'hash' },
)

const Update = Nanny<State>(
  { drafts: {}, problems: [] },
  {
    View: pages.View,
    Plugins: [connect(Token), session, tags, pages],
    LocalStorageKey: 'conduit-drafts',
    LocalStorageOnly: ['drafts'],
  },
)

pages.Subscribe(() => Update({ problems: [] }))
