// Prints a token. In an app, your own sign-in does what this file does.

import { parseArgs } from 'node:util'
import { SignJWT } from 'jose'

const names = { type: 'string', multiple: true, default: [] }
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { read: names, write: names, expires: { type: 'string', default: '30d' } },
})
const [user] = positionals
if (!process.env.SECRET || !user) {
  throw new Error('Run it as: SECRET=… npm run token -- ada --write list-ada --read news')
}

const token = await new SignJWT({ read: values.read, write: values.write })
  .setProtectedHeader({ alg: 'HS256' })
  .setSubject(user)
  .setExpirationTime(values.expires)
  .sign(Buffer.from(process.env.SECRET))
console.log(token)
