// Checked by the compiler, never run: see scripts/types.test.ts.

import {
  type Change,
  component,
  html,
  memo,
  Nanny,
  type Plugin,
  type Template,
  type View,
} from 'nanny-ts'
import { define } from 'nanny-ts/element'
import { Store } from 'nanny-ts/store'
import { expectTypeOf } from 'vitest'

const Update = Nanny({
  count: 0,
  name: 'Ada',
  done: false,
  tags: [] as string[],
  user: { id: 1 },
  rename: (name: string) => Update({ name }),
  View: state => html`<button onclick=${() => Update({ count: state.count + 1 })} />`,
  After: state => expectTypeOf(state.name).toEqualTypeOf<string>(),
  LocalStorageKey: 'key',
  Element: document.body,
})

expectTypeOf(Update.State.count).toEqualTypeOf<number>()
expectTypeOf(Update({ done: true }).done).toEqualTypeOf<boolean>()
Update()
Update({ count: 1 }, { name: 'Bo' }, state => ({ count: state.count + 1 }))
Update(state => ({ ...state, tags: [] }))
Update(state => state.done && { count: 0 })
Update(state => (state.done ? { count: 0 } : { name: '' }))
Update(null, false, undefined, () => {})
Update({ Debug: true, View: state => state.count })
Update({ count: 1 } as Change<typeof Update.State>)
Update.Subscribe((state, previous) => state.count - previous.count)

// @ts-expect-error a misspelt key
Update({ cuont: 1 })
// @ts-expect-error a misspelt key beside a right one
Update({ count: 1, nmae: '' })
// @ts-expect-error a misspelt key from a transformer
Update(state => ({ ...state, cuont: 1 }))
// @ts-expect-error a wrong type
Update({ count: '1' })
// @ts-expect-error undefined for a number
Update({ count: undefined })
// @ts-expect-error undefined for a number, from a transformer
Update(() => ({ count: undefined }))
// @ts-expect-error not a patch
Update(5)
// @ts-expect-error a promise
Update(async () => ({ count: 1 }))
// @ts-expect-error a curried transformer that was not called
Update(() => () => ({ count: 1 }))
// @ts-expect-error half a state
Update.Replace({ count: 1 })
// @ts-expect-error the state is read-only
Update.State = Update()
// @ts-expect-error a setting of the wrong type
Nanny({ count: 0, Debug: 'yes' })
// @ts-expect-error a misspelt option
Nanny({ count: 0 }, { Veiw: () => '' })
// @ts-expect-error a view of another state
Nanny({ count: 0, View: (state: { name: string }) => state.name })

const Count = Nanny(10, { View: (count, Update) => html`${() => Update(count + 1)}` })
expectTypeOf(Count(count => count + 1)).toEqualTypeOf<number>()
// @ts-expect-error a wrong type
Count('11')

const Names = Store(['Ada'])
expectTypeOf(Names(names => [...names, 'Bo'])).toEqualTypeOf<string[]>()
expectTypeOf(Store(true)(false)).toEqualTypeOf<boolean>()
expectTypeOf(Store(new Set([1])).State).toEqualTypeOf<Set<number>>()

interface Session {
  user: string | null
  mode: 'light' | 'dark'
  note?: string
}
const SessionView: View<Session> = state => html`${state.user}`
const logger: Plugin<Session> = Update => Update.Subscribe(state => state.mode)
const Session = Nanny<Session>({ user: null, mode: 'dark', View: SessionView, Plugins: [logger] })
Session({ user: 'Ada', mode: 'light', note: undefined })
Session(state => ({ mode: state.mode === 'dark' ? 'light' : 'dark' }))
// @ts-expect-error not one of the modes
Session({ mode: 'blue' })
// @ts-expect-error a key is missing
Nanny<Session>({ user: null })
Nanny<Session | null>(null)(null)

const Derived = Store({
  count: 1,
  get double(): number {
    return this.count * 2
  },
  describe(): string {
    return `${this.count}`
  },
  reset: () => Derived({ count: 0 }),
})
expectTypeOf(Derived.State.double).toEqualTypeOf<number>()
expectTypeOf(Derived.State.describe()).toEqualTypeOf<string>()

Store(
  { names: ['Ada'] },
  { LocalStorageArea: sessionStorage, LocalStorageMigrate: (data: { name: string }) => data },
)
Nanny.Plugins.push(Update => Update.Subscribe(console.log))

const Row = memo((name: string) => html`${name}`)
expectTypeOf(Row('Ada')).toEqualTypeOf<Template>()
// @ts-expect-error a wrong argument
Row(1)

interface WithView {
  count: number
  View: View<WithView>
}
const withView: WithView = { count: 0, View: state => state.count }
expectTypeOf(Nanny(withView)({ count: 1 })).toEqualTypeOf<WithView>()

Nanny({ theme: '', token: '' }, { LocalStorageKey: 'key', LocalStorageOnly: ['theme'] })
Nanny<Session>({ user: null, mode: 'dark' }, { LocalStorageOnly: ['mode', 'note'] })
// @ts-expect-error a key that the state lacks
Nanny({ theme: '' }, { LocalStorageOnly: ['them'] })
// @ts-expect-error the same in a store
Store({ theme: '' }, { LocalStorageOnly: ['them'] })

// Inline handlers and refs need no annotation, and a hole still takes anything.
declare const anything: unknown
const Search = Nanny({ query: '' })
html`<input oninput=${event => Search({ query: event.target.value })} ref=${field => field.focus()}
  ref=${[(field, text) => field.append(text), 'a']} @wheel=${[event => event.deltaY, { passive: true }]}
  onblur=${(event: FocusEvent) => event.relatedTarget} onclick=${false}>${anything}${undefined}`

const Fold = component({ isOpen: false }, (state, Update, props: { text: string }) => {
  // @ts-expect-error a misspelt key
  Update({ isOpne: true })
  return state.isOpen && props.text
})
Fold({ text: 'a', key: 1 })
// @ts-expect-error its text is required
Fold()
component(0, (count, Update) => Update(count + 1))()
component(
  (props: { start: number }) => ({ count: props.start }),
  state => state.count.toFixed(),
)({ start: 1 })

const Tally = define(
  'tally-counter',
  { count: 0, View: (state, Update) => Update.Emit('counted', state.count.toFixed()) },
  { props: ['count'], formValue: 'count' },
)
new Tally().count.toFixed()
// @ts-expect-error no such key
define('tally-counter', { count: 0 }, { props: ['cuont'] })

Search.Hook({ rendered: state => state.query.trim(), 'editor:isDirty': () => true })
Search.Ask('editor:isDirty', 1)
Search.Setting('LocalStorageKey')?.trim()
Search.Defaults.query.trim()
// @ts-expect-error a misspelt hook
Search.Hook({ renderd() {} })

Update.Hook({
  changed(_state, changes) {
    expectTypeOf(changes.map(({ before, next }) => next.count - before.count)).toEqualTypeOf<
      number[]
    >()
  },
})
