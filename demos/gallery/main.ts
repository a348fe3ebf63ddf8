import { Nanny } from 'nanny-ts'
import { type State, View } from './view.js'

const Update = Nanny<State>({ opened: [], highlight: (_fileName, source) => source }, { View })

// The example draws into an element of this page, so it starts second.
import('./example.js')

// The parsers weigh more than all the rest, so the code shows plain until they arrive.
import('./highlight.js').then(({ highlight }) => Update({ highlight }))
