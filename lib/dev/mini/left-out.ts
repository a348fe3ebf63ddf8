import { warnOnce } from '../warn.js'

export function leftOut(feature: string): undefined {
  warnOnce(`nanny-ts/mini leaves out ${feature}. nanny-ts has it: import from there instead.`)
}
