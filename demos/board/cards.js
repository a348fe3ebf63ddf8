// The board's data, and the changes that can be made to it.

export const COLUMNS = ['To do', 'Doing', 'Done']

// One list, with a column on each card. So one person can move a card while another renames it.
export const cards = [
  { id: 'tea', title: 'Buy tea', column: 'To do' },
  { id: 'cake', title: 'Bake a cake', column: 'Doing' },
  { id: 'invite', title: 'Invite everyone', column: 'Done' },
]

export function add(title) {
  // Made outside the transformer, which sync may run a second time.
  const card = { id: Math.random(), title, column: COLUMNS[0] }
  return state => ({ cards: [...state.cards, card] })
}

export const remove = id => state => ({ cards: state.cards.filter(card => card.id !== id) })

export const rename = (id, title) => state => ({
  cards: state.cards.map(card => (card.id === id ? { ...card, title } : card)),
})

export const move = (id, column, beforeId) => state => {
  const card = state.cards.find(one => one.id === id)
  if (!card || String(id) === beforeId) return
  const others = state.cards.filter(one => one !== card)
  const index = others.findIndex(one => String(one.id) === beforeId)
  others.splice(index < 0 ? others.length : index, 0, { ...card, column })
  return { cards: others }
}
