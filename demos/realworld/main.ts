/// <reference types="vite/client" />

// Gives the app its pages.

import { settings, signIn, signUp } from './account.js'
import { pages, Update } from './app.js'
import { article } from './article.js'
import { editor } from './editor.js'
import { home } from './home.js'
import { Failed, Layout, Loading, NotFound } from './layout.js'
import { profile } from './profile.js'

pages.Define([
  {
    path: '/',
    title: 'Conduit',
    layout: Layout,
    pending: Loading,
    failed: Failed,
    routes: [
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
    ],
  },
])
Update.Show(pages.View)

// An edit to a page keeps the state and the address.
import.meta.hot?.accept()
