import * as React18 from 'react-18'
import { expect, it, vi } from 'vitest'
import { concurrentSuite, reactSuite } from '../../testing/react-suite.js'

vi.mock('react', async () => (await import('react-18')).React)

globalThis.IS_REACT_ACT_ENVIRONMENT = true
it('is React 18', async () => expect((await import('react')).version).toMatch(/^18\./))
reactSuite({ ...React18, act: React18.React.act, isReact18: true })
concurrentSuite(React18)
