// Hocuspocus's messages. Each is the document's name, some numbers that give its kind, and its content.

import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'

/** Each kind's numbers. */
const KINDS = {
  has: [0, 0],
  lacked: [0, 1],
  update: [0, 2],
  presence: [1],
  token: [2, 0],
  denied: [2, 1],
  admitted: [2, 2],
  closed: [7],
  dropped: [8, 0],
  taken: [8, 1],
}

export type Kind = keyof typeof KINDS

export function writeMessage(name: string, kind: Kind, content: Uint8Array | string): Uint8Array {
  return encoding.encode(encoder => {
    encoding.writeVarString(encoder, name)
    for (const number of KINDS[kind]) encoding.writeVarUint(encoder, number)
    if (typeof content === 'string') encoding.writeVarString(encoder, content)
    else encoding.writeVarUint8Array(encoder, content)
  })
}

/** A message that sync has no use for has no kind. It throws if the message is damaged. */
export function readMessage(bytes: Uint8Array): { kind?: Kind; content: Uint8Array } {
  const decoder = decoding.createDecoder(bytes)
  decoding.readVarString(decoder)
  const isIt = (numbers: number[]): boolean =>
    numbers.every((number, index) => bytes[decoder.pos + index] === number)
  const [kind, numbers = []] = Object.entries(KINDS).find(([, one]) => isIt(one)) ?? []
  decoder.pos += numbers.length
  const hasContent = kind && decoding.hasContent(decoder)
  const content = hasContent ? decoding.readVarUint8Array(decoder) : new Uint8Array()
  return { kind: kind as Kind | undefined, content }
}
