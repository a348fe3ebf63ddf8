// The other people's libraries that the demos and the recipes import, each as one module.

import virtualList from 'bundled:@tanstack/virtual-core'
import chart from '../../node_modules/chart.js/dist/chart.umd.min.js?raw'
import markdown from '../../node_modules/markdown-it/dist/browser/markdown-it.umd.min.js?raw'
import sortable from '../../node_modules/sortablejs/Sortable.min.js?raw'

const asModule = (script: string, globalName: string): string =>
  `${script}\nexport default ${globalName}`

export const packages = new Map([
  ['@tanstack/virtual-core', virtualList],
  ['chart.js/auto', asModule(chart, 'Chart')],
  ['markdown-it', asModule(markdown, 'markdownit')],
  ['sortablejs', asModule(sortable, 'Sortable')],
])
