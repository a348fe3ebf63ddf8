// It stands in for a database or an API, so its answers take a moment.

const teas = [
  {
    id: 'assam',
    name: 'Assam',
    degrees: 100,
    minutes: 4,
    about: 'Black and malty. It stands up to milk.',
  },
  {
    id: 'sencha',
    name: 'Sencha',
    degrees: 75,
    minutes: 1,
    about: 'Green and steamed, with a taste of grass.',
  },
  {
    id: 'oolong',
    name: 'Oolong',
    degrees: 90,
    minutes: 3,
    about: 'Between green and black. The leaves can be used again.',
  },
  {
    id: 'rooibos',
    name: 'Rooibos',
    degrees: 100,
    minutes: 6,
    about: 'Red and sweet, with no caffeine.',
  },
]

const later = answer => new Promise(resolve => setTimeout(resolve, 50, answer))

export const listTeas = () => later(teas)

export async function findTea(id) {
  const tea = await later(teas.find(one => one.id === id))
  if (!tea) throw Object.assign(new Error(`We have no tea called ${id}.`), { status: 404 })
  return tea
}
