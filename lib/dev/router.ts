// `nanny-ts/router` in the development build.

import { router as uncheckedRouter } from '../router/index.js'
import { watchUse } from './unplugged.js'

export { page } from '../router/index.js'

export const router = (...inputs: Parameters<typeof uncheckedRouter>): unknown =>
  watchUse(uncheckedRouter(...inputs), 'router')
