import { expect, vi } from 'vitest'
import * as Y from 'yjs'
import { Model } from '../lib/sync/model/model.js'

export function replica(defaults, { version = 0, stored } = {}) {
  const doc = new Y.Doc()
  if (stored) Y.applyUpdate(doc, stored)
  return new Model(doc, { defaults: { data: defaults }, text: ['note'], version, report: vi.fn() })
}

export const saved = model => Y.encodeStateAsUpdate(model.doc)
export const send = (from, to) => Y.applyUpdate(to.doc, saved(from))
export const edit = (model, change) => model.write('data', change(model.read('data')))

export function exchange(one, other) {
  send(one, other)
  send(other, one)
  expect(one.read('data')).toEqual(other.read('data'))
  return one.read('data')
}
