// What to draw for a match: its view, or what stands in for that, inside its layouts.

import type { Match } from './match.js'
import type { Definition } from './routes.js'

interface Fallback {
  /** How many of the layouts are drawn, from the outermost. */
  layoutCount: number
  triesFailed: boolean
}

const layoutsOf = (match: Match): NonNullable<Definition['layout']>[] =>
  match.admitted.flatMap(route => route.layout ?? [])

/**
 * What to try after each fault, in turn: `failed` inside the layouts, and then nothing inside them. If
 * that throws too, a layout is to blame, so both are tried again without the innermost one.
 */
function fallbacksOf(match: Match): Fallback[] {
  const fallbacks: Fallback[] = []
  for (let layoutCount = layoutsOf(match).length; layoutCount >= 0; layoutCount--) {
    fallbacks.push({ layoutCount, triesFailed: true }, { layoutCount, triesFailed: false })
  }
  return fallbacks
}

const fallbackOf = (match: Match): Fallback =>
  fallbacksOf(match)[Math.max(match.faults.length - 1, 0)] as Fallback

export const hasAnotherFallback = (match: Match): boolean =>
  match.faults.length < fallbacksOf(match).length

function nearest<Key extends 'pending' | 'failed'>(match: Match, key: Key): Definition[Key] {
  return match.chain.filter(route => route[key]).at(-1)?.[key]
}

export function showsFailure(match: Match): boolean {
  return match.failures.length > 0 && fallbackOf(match).triesFailed && !!nearest(match, 'failed')
}

function contentOf(match: Match, state: unknown): unknown {
  if (showsFailure(match)) return nearest(match, 'failed')?.(state, match.route as never)
  if (match.failures.length) return
  return (match.isReady ? match.page?.view : nearest(match, 'pending'))?.(state, match.route)
}

export function draw(match: Match, state: unknown, mark = (content: unknown) => content): unknown {
  return layoutsOf(match)
    .slice(0, fallbackOf(match).layoutCount)
    .reduceRight(
      (inner, layout) => layout(state, inner, match.route),
      mark(contentOf(match, state)),
    )
}
