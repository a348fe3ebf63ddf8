import * as React from 'preact/compat'
import { createRoot } from 'preact/compat/client'
import { act } from 'preact/test-utils'
import { renderToString } from 'preact-render-to-string'
import { vi } from 'vitest'
import { reactSuite } from '../../testing/react-suite.js'

vi.mock('react', () => import('preact/compat'))
reactSuite({ React, createRoot, act, renderToString })
