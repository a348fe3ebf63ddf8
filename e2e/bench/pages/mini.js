import { html, Nanny } from '../../../dist/mini.js'
import { pagesFor } from './shared.js'

export default pagesFor({
  html,
  on: 'on',
  value: 'value',
  run: (Element, first, View) => Nanny({ ...first, View, Element }),
})
