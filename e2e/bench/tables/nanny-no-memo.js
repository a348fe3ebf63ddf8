import { start as startNanny } from './nanny.js'

export const start = element => startNanny(element, Component => Component)
