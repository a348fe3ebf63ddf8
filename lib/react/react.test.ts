import * as React from 'react'
import { createRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { reactSuite } from '../../testing/react-suite.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
reactSuite({ React, createRoot, act: React.act, renderToString })
