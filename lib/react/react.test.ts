import * as React from 'react'
import { createRoot, hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { concurrentSuite, reactSuite } from '../../testing/react-suite.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
reactSuite({ React, createRoot, act: React.act, renderToString })
concurrentSuite({ React, createRoot, hydrateRoot, renderToString })
