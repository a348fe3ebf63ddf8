// @vitest-environment node
import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'

it('accepts the right uses of the types and refuses the wrong ones', () => {
  const tsc = spawnSync('npx tsc --project testing/types', { shell: true, encoding: 'utf8' })
  expect([tsc.stdout, tsc.status]).toEqual(['', 0])
})
