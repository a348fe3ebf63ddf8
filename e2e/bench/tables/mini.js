import { html, Nanny } from '../../../dist/mini.js'
import { startWith } from './shared.js'

export const start = startWith({ html, Nanny })
