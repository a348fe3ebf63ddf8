import { expect, it } from 'vitest'
import { hrefOf, linkOf, wouldFollow } from './links.js'

function click(markup) {
  let outcome = []
  document.body.innerHTML = markup
  document.body.onclick = event => {
    event.preventDefault()
    const link = linkOf(event)
    outcome = [hrefOf(link), wouldFollow(event, link)]
  }
  const event = new MouseEvent('click', { bubbles: true, cancelable: true })
  document.querySelector('#it').dispatchEvent(event)
  return outcome
}

it.each([
  ['<svg><a xlink:href="/a"><circle id="it"/></a></svg>', true],
  ['<form><a href="/a"><button id="it" type="button"></button></a></form>', true],
  ['<form><a href="/a"><button id="it"></button></a></form>', false],
  ['<a href="/a"><label id="it"><input></label></a>', false],
])('knows whether a click in %s follows its link', (markup, isFollowed) => {
  expect(click(markup)).toEqual(['/a', isFollowed])
})
