// One page for three things: the board, two devices side by side, and each of those devices.

import { startBoard } from './board.js'
import { pretendToBe, showTwoDevices } from './devices.js'

const query = new URLSearchParams(location.search)
const path = document.querySelector('meta[name=sync]').content
const server = path && new URL(path, location.href).href.replace(/^http/, 'ws')

if (query.has('two')) showTwoDevices(server)
else {
  if (query.has('device')) pretendToBe(query.get('device'), server)
  startBoard({ server, device: query.get('device') })
}
