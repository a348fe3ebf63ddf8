// Who may open which name.

import { createHash, timingSafeEqual } from 'node:crypto'
import { jwtVerify } from 'jose'

const digest = text => createHash('sha256').update(text).digest()

/** A name that ends in `*` stands for every name that starts so. */
const covers = (names, name) =>
  Array.isArray(names) &&
  names.some(one => (one.endsWith('*') ? name.startsWith(one.slice(0, -1)) : one === name))

/** It throws if the token does not open this name. */
export async function accessFor(token, name, { SECRET, TOKEN }) {
  if (TOKEN && timingSafeEqual(digest(token), digest(TOKEN))) return { mayWrite: true }
  if (!SECRET) throw new Error('The token is wrong.')
  const { payload } = await jwtVerify(token, Buffer.from(SECRET), { algorithms: ['HS256'] })
  const mayWrite = covers(payload.write, name)
  if (!mayWrite && !covers(payload.read, name))
    throw new Error(`${payload.sub} may not open ${name}.`)
  return { user: payload.sub, mayWrite, expires: payload.exp * 1000 }
}
