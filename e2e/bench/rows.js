// The table's data and its changes, shared by every entry so that only the drawing differs.

const WORDS = ['quiet', 'amber', 'kettle', 'brisk', 'velvet', 'garden', 'tidy', 'copper', 'lantern']
let nextId = 1

export function makeRows(count) {
  return Array.from({ length: count }, () => {
    const id = nextId++
    return { id, label: `${WORDS[id % 9]} ${WORDS[id % 7]} ${WORDS[id % 5]}` }
  })
}

export const firstState = { rows: [], selected: 0 }

/** Each gives a transformer from the state to a patch. */
export const changes = {
  create: count => () => ({ rows: makeRows(count), selected: 0 }),
  append: count => state => ({ rows: state.rows.concat(makeRows(count)) }),
  update: () => state => ({
    rows: state.rows.map((row, index) =>
      index % 10 ? row : { ...row, label: `${row.label} !!!` },
    ),
  }),
  swap: () => state => ({ rows: state.rows.with(1, state.rows[998]).with(998, state.rows[1]) }),
  clear: () => () => ({ rows: [] }),
  select: id => () => ({ selected: id }),
  remove: id => state => ({ rows: state.rows.filter(row => row.id !== id) }),
}

/** The least that a library with no store needs: keep the state, and draw after each change. */
export function drawOnChange(draw) {
  let state = firstState
  draw(state)
  return change => {
    state = { ...state, ...change(state) }
    draw(state)
  }
}

/** An entry's `start` returns a function like this, which runs an operation by name. */
export const byName = apply => (name, count) => apply(changes[name](count))
