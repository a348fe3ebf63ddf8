// Takes over the clicks and the GET forms that lead into the app.

import { listen } from '../core/listen.js'
import { withRealMembers } from '../dom/forms.js'
import { hrefOf, isForBrowser, linkOf, wouldFollow } from './links.js'
import type { AppLocation } from './location.js'
import type { Matcher } from './matcher.js'
import { findPage, isCatchAll, type Page } from './routes.js'

/** Returns the function that stops it. `go` is given each event that leads to a page. */
export function intercept(
  location: AppLocation,
  matcher: Matcher,
  go: (url: URL, event: Event) => void,
): () => void {
  const { isHash, isInMemory } = location.mode

  function pageAt(url: URL): Page | undefined {
    const segments = location.segmentsIn(url)
    const page = segments && findPage(matcher.pages, segments)
    return page && !isCatchAll(page) ? page : undefined
  }

  function targetOfClick(event: MouseEvent): URL | undefined {
    const link = linkOf(event)
    if (!link || isForBrowser(event, link) || !wouldFollow(event, link)) return
    const url = location.resolve(hrefOf(link) as string)
    if (!url || !location.segmentsIn(url)) return

    const isFile = /\.[a-z]\w*$/i.test(url.pathname) && !isHash
    const isRouted = (pageAt(url)?.pattern.at(-1) ?? '*') !== '*'
    const [target, anchor] = url.href.split('#')
    const isAnchor = anchor !== undefined && target === location.current.href.split('#')[0]
    return (isAnchor ? !isHash && !isInMemory : isFile && !isRouted) ? undefined : url
  }

  function targetOfForm(event: SubmitEvent): URL | undefined {
    const element = event.composedPath()[0] as HTMLFormElement
    const form = withRealMembers(element)
    const { submitter } = event
    const read = (name: string): string =>
      submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? ''
    if (form === element || isForBrowser(event as never, form)) return
    if (read('target') || /^(post|dialog)$/i.test(read('method'))) return
    const url = read('action') ? location.resolve(read('action')) : new URL(location.current)
    if (!url || !pageAt(url)) return
    const fields = [...new FormData(element, submitter)]
    url.search = `${new URLSearchParams(fields.map(([key, value]) => [key, (value as File).name ?? value]))}`
    return url
  }

  function take(event: Event): void {
    const base = document.querySelector<HTMLBaseElement>('base[target]')
    if (event.defaultPrevented || !/^(_self)?$/.test(base?.target ?? '')) return
    const url = (event.type === 'click' ? targetOfClick : targetOfForm)(event as never)
    if (url) go(url, event)
  }

  const types = ['click', 'submit']
  const stopTaking = listen([globalThis], types, take)
  const stopWatching = listen([globalThis], types, event => whenStopped(event, take), true)
  return () => {
    stopTaking()
    stopWatching()
  }
}

/** If a listener stops the event short of the window, calls back after that element's listeners. */
function whenStopped(event: Event, callback: (event: Event) => void): void {
  const path = event.composedPath().map(withRealMembers)

  function check(current: Event): void {
    if (current === event && event.cancelBubble) callback(event)
  }

  for (const isCapturing of [true, false])
    setTimeout(listen(path, [event.type], check, isCapturing))
}
