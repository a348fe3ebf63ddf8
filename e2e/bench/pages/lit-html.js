import { html, render } from 'lit-html'
import { live } from 'lit-html/directives/live.js'
import { pagesFor, runWith } from './shared.js'

export default pagesFor({
  html,
  on: '@',
  value: '.value',
  toValue: live,
  run: runWith(element => view => render(view, element)),
})
