// Checked by the compiler, never run: see scripts/types.test.ts.

import { type Change, html, Nanny, type View } from 'nanny-ts/mini'
import { expectTypeOf } from 'vitest'

const Update = Nanny({
  count: 0,
  View: (state, Update) =>
    html`<input oninput=${event => Update({ count: state.count + event.target.valueAsNumber })}>`,
})

expectTypeOf(Update.State).toEqualTypeOf<{ count: number }>()
// @ts-expect-error a misspelt key
Update({ cuont: 1 })
// @ts-expect-error only the main entry has it
Update.Subscribe(() => {})
// @ts-expect-error only the main entry has it
Nanny({ count: 0 }, { Plugins: [] })

const add: Change<number> = count => count + 1
const Count: View<number> = count => html`${count}`
expectTypeOf(Nanny<number>(0, { View: Count })(add)).toEqualTypeOf<number>()
