import type { Plugin } from '../core/types.js'
import { withRealMembers } from '../dom/forms.js'
import type { Takeover } from '../view/takeover.js'
import { adopt } from './adopt.js'
import { keepAttention } from './attention.js'
import { replayEdits } from './fields.js'

/**
 * A plugin that takes over the page that a server rendered, and keeps its elements, its focus and what
 * was typed. That page stays as it is until the app has its View and nothing is loading.
 *
 * @example
 * Nanny({ count: 0, View, Element: '#app', Plugins: [hydrate()] })
 */
export function hydrate(): Plugin<unknown> {
  return Update => {
    if (!globalThis.document) return
    let phase: 'waiting' | 'adopted' | 'drawn' = 'waiting'
    let afterRefs: (() => void) | undefined

    function served(): boolean {
      const element = Update.Setting('Element') ?? 'body'
      const root = typeof element === 'string' ? document.querySelector(element) : element
      return phase === 'waiting' ? hasContent(root as ParentNode | null) : phase === 'adopted'
    }

    function takeover(root: ParentNode): Takeover | undefined {
      if (phase === 'waiting' && !hasContent(root)) phase = 'drawn'
      if (phase !== 'waiting') return
      return {
        isWaiting: Update.Ask('loading').includes(true),
        place(draft, rows) {
          phase = 'adopted'
          afterRefs = keepAttention(root)
          const { fillings, missed } = adopt(root, draft, rows)
          afterRefs()
          // Handlers may use the `Update` that `Nanny` has yet to return.
          queueMicrotask(() => {
            replayEdits(fillings)
            for (const [element, type] of missed)
              element.dispatchEvent(new Event(type, { bubbles: type === 'input' }))
          })
        },
      }
    }

    function rendered(): void {
      afterRefs?.()
      afterRefs = undefined
    }

    Update.Hook({ served, rendered, 'nanny:takeover': takeover })
  }
}

function hasContent(root: ParentNode | null): boolean {
  return [...((root && withRealMembers(root).childNodes) ?? [])].some(node =>
    node.nodeName === '#text'
      ? node.nodeValue?.trim()
      : !/^(#comment|script)$/i.test(node.nodeName),
  )
}
