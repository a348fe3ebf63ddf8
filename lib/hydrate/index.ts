import { listen } from '../core/listen.js'
import type { Plugin } from '../core/types.js'
import { nextOf, parentOf, withRealMembers } from '../dom/forms.js'
import { elementOf } from '../dom/page-data.js'
import type { Subject } from '../loading/kept.js'
import { requestOf } from '../loading/request.js'
import type { Takeover } from '../view/takeover.js'
import { adopt } from './adopt.js'
import { keepAttention } from './attention.js'
import { type Answers, takeData } from './data.js'
import { replayEdits } from './fields.js'
import { holdSubmits } from './submits.js'

/**
 * A plugin that takes over the page that a server rendered, and keeps its elements, its focus and what
 * was typed. That page stays as it is until the app has its View and nothing is loading.
 *
 * @example
 * Nanny({ count: 0, View, Element: '#app', Plugins: [hydrate()] })
 */
export function hydrate(): Plugin<unknown> {
  return Update => {
    if (!globalThis.document || requestOf(Update)) return
    let phase: 'waiting' | 'adopted' | 'drawn' = 'waiting'
    let afterRefs: (() => void) | undefined
    let release: (() => () => void) | undefined
    /** Once the user has gone to another page, the served one is not worth waiting on. */
    let hasMoved = false
    let answers: Answers | undefined

    const findRoot = (): ParentNode | null => elementOf(Update)

    function readData(): void {
      const root = phase === 'waiting' && !answers && findRoot()
      if (root && !isStillArriving(root)) answers = takeData(Update)
    }

    const served = (): boolean =>
      phase === 'waiting' ? hasContent(findRoot()) : phase === 'adopted'

    function takeover(root: ParentNode): Takeover | undefined {
      const isArriving = isStillArriving(root)
      if (phase === 'waiting' && !isArriving && !hasContent(root)) {
        phase = 'drawn'
        release?.()
      }
      if (phase !== 'waiting') return
      return {
        isWaiting: isArriving || (!hasMoved && Update.Ask('loading').includes(true)),
        place(draft, rows) {
          phase = 'adopted'
          afterRefs = keepAttention(root)
          const { fillings, missed } = adopt(root, draft, rows)
          const sendHeld = release?.()
          afterRefs()
          // Handlers may use the `Update` that `Nanny` has yet to return.
          queueMicrotask(() => {
            replayEdits(fillings)
            for (const [element, type] of missed)
              element.dispatchEvent(new Event(type, { bubbles: type === 'input' }))
            sendHeld?.()
          })
        },
      }
    }

    function rendered(): void {
      const root = phase === 'waiting' && !release && findRoot()
      if (root) release = holdSubmits(root)
      afterRefs?.()
      afterRefs = undefined
    }

    readData()
    Update.Hook({
      served,
      preparing: readData,
      'nanny:answer': (subject: Subject) => phase === 'waiting' && answers?.(subject),
      rendered,
      'nanny:takeover': takeover,
      'nanny:moved': () => (hasMoved = true),
    })
    const stopWaiting = listen([document], ['readystatechange'], () => {
      if (phase === 'waiting') Update.Guard(Update)
    })
    return () => {
      stopWaiting()
      release?.()
    }
  }
}

/** An `async` script may start while the parser is still inside the element. */
function isStillArriving(root: Node): boolean {
  const script = document.currentScript as HTMLScriptElement | null
  if (document.readyState !== 'loading' || (script && !script.async)) return false
  let node: Node | null = root
  while (node && node !== document && !nextOf(node)) node = parentOf(node)
  return node === document
}

function hasContent(root: ParentNode | null): boolean {
  return [...((root && withRealMembers(root).childNodes) ?? [])].some(node =>
    node.nodeName === '#text'
      ? node.nodeValue?.trim()
      : !/^(#comment|script)$/i.test(node.nodeName),
  )
}
