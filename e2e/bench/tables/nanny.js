import { html, memo, Nanny } from '../../../dist/nanny.js'
import { startWith } from './shared.js'

export const start = startWith({ html, memo, Nanny })
