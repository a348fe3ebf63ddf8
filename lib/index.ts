export { Nanny, Nanny as default } from './nanny.js'
export type { Change, Plugin, Settings, Update, View } from './store/types.js'
export { memo } from './view/memo.js'
export { html, svg, type Template } from './view/template.js'
