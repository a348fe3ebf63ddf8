// The routes, and the app. Other files import `pages` and `Update` from here, for their handlers.

import { Nanny, type Update as UpdateOf } from 'nanny-ts'
import { connect } from 'nanny-ts/plugins'
import { type Router, router } from 'nanny-ts/router'
import { Settings, SignIn, SignUp } from './account.js'
import { Token } from './api.js'
import { ArticlePage, loadArticle } from './article.js'
import { Editor, loadDraft } from './editor.js'
import { home, tags } from './home.js'
import { Failed, Layout, Loading, NotFound } from './layout.js'
import { loadProfile, ProfilePage } from './profile.js'
import { guestsOnly, membersOnly, session } from './session.js'
import type { State } from './types.js'

export const pages: Router<State> = router<State>(
  [
    {
      path: '/',
      title: 'Conduit',
      layout: Layout,
      pending: Loading,
      failed: Failed,
      routes: [
        { path: '', ...home },
        { path: 'tag/:tag', ...home },
        { path: 'login', title: 'Sign in', redirect: guestsOnly, view: SignIn },
        { path: 'register', title: 'Sign up', redirect: guestsOnly, view: SignUp },
        { path: 'settings', title: 'Settings', redirect: membersOnly, view: Settings },
        {
          path: 'editor/:slug?',
          title: 'Editor',
          redirect: membersOnly,
          load: loadDraft,
          view: Editor,
        },
        { path: 'article/:slug', load: loadArticle, view: ArticlePage },
        { path: 'profile/:username', load: loadProfile('author'), view: ProfilePage },
        { path: 'profile/:username/favorites', load: loadProfile('favorited'), view: ProfilePage },
        { path: '*', title: 'Not found', view: NotFound },
      ],
    },
  ],
  { mode: 'hash' },
)

export const Update: UpdateOf<State> = Nanny<State>(
  { drafts: {}, problems: [], sending: [] },
  {
    View: pages.View,
    Plugins: [connect(Token), session, tags, pages],
    LocalStorageKey: 'conduit-drafts',
    LocalStorageOnly: ['drafts'],
  },
)

pages.Subscribe(() => Update({ problems: [] }))

// What a page shows depends on who asks.
Token.Subscribe(pages.Reload)
