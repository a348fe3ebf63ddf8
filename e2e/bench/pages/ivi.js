import { createRoot, html, update } from 'ivi'
import { pagesFor, runWith } from './shared.js'

export default pagesFor({
  html,
  on: '@',
  value: '*value',
  run: runWith(element => {
    const root = createRoot(element)
    return view => update(root, view)
  }),
})
