import { readFileSync } from 'node:fs'

const [, chrome, firefox, safari] = /Chrome (\d+), Firefox (\d+) or Safari (\d+\.\d+)/.exec(
  readFileSync('README.md', 'utf8'),
)

/** The oldest versions that the README promises. The build and a test both hold to them. */
export const OLDEST = { chrome, firefox, safari }
