import { Nanny } from '../../dist/nanny.js'
import { createApp } from './app.js'

Nanny(createApp(), { Element: '#app' })
