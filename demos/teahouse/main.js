import { hydrate } from '../../dist/hydrate.js'
import { Nanny } from '../../dist/nanny.js'
import { first, View } from './app.js'
import { pages } from './pages.js'

Nanny({ ...first, View, Element: '#app', Plugins: [pages, hydrate()] })
