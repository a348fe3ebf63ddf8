import { expect, it, vi } from 'vitest'
import { mount } from '../../testing/page.js'
import { router } from './index.js'

function openForm() {
  history.pushState(null, '', '/list')
  const view = (_state, { path }) => path
  const asked = []
  function leave(state, route) {
    asked.push(route.path)
    route.Update({ isAsking: true })
    return state.isDone
  }
  const pages = router([
    { path: '/form', view, leave },
    { path: '*', view },
  ])
  const app = mount({ View: pages.View, Plugins: [pages] })
  pages.Go('/form')
  return { ...app, pages, asked }
}

it.each([
  ['this one', () => history.replaceState(null, '')],
  ['neither', () => {}],
])('refuses Back when a script has wiped %s of the entries', async (_name, wipe) => {
  const { root, asked, pages, Update } = openForm()
  wipe()
  history.back()
  await vi.waitFor(() => expect([asked, location.pathname]).toEqual([['/form'], '/form']))
  expect(root.textContent).toBe('/form')
  Update({ isDone: true })
  pages.Go('/next')
  await vi.waitFor(() => expect(root.textContent).toBe('/next'))
})

it('asks nothing for a jump to an anchor, or on the way back from it', async () => {
  const { asked, root } = openForm()
  location.hash = 'notes'
  await vi.waitFor(() => expect(history.state?.nannyPosition).toBeTypeOf('number'))
  history.back()
  await vi.waitFor(() => expect(location.hash).toBe(''))
  expect([asked, root.textContent]).toEqual([[], '/form'])
})
