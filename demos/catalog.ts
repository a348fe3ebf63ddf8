/// <reference types="vite/client" />

// The demos, for the gallery and the playground. Their sources are the demos' own files.

/** Source text by file name. There is always an `index.html`. */
export type Files = Record<string, string>

export interface Demo {
  /** Its folder. */
  name: string
  title: string
  summary: string
  files: Files
}

const sources = import.meta.glob<string>(
  [
    './*/*.{html,js,ts,css,json,svg}',
    '!./{gallery,manual,playground,sync-server}/*',
    '!./*/*.test.ts',
  ],
  { query: '?raw', import: 'default', eager: true },
)

function demo(name: string, title: string, summary: string): Demo {
  const folder = `./${name}/`
  const files = Object.entries(sources)
    .filter(([path]) => path.startsWith(folder))
    .map(([path, text]) => [path.slice(folder.length), text])
  // The page comes first.
  return { name, title, summary, files: { 'index.html': '', ...Object.fromEntries(files) } }
}

/** The simplest app that does something, which the playground opens on. */
export const firstDemo = demo(
  'hello-batman',
  'Hello Batman',
  'A button calls Update, and the page follows.',
)

/** The best come first. */
export const groups: Record<string, Demo[]> = {
  'Whole apps': [
    demo(
      'board',
      'Shared board',
      'Cards and a note that merge between tabs and devices, offline too.',
    ),
    demo(
      'realworld',
      'RealWorld',
      'A blogging site on an API: sign-in, guards, feeds and an editor.',
    ),
    demo('todomvc', 'TodoMVC', 'The classic list, in TypeScript and several files.'),
  ],
  'One feature at a time': [
    demo(
      'cart',
      'Shopping cart',
      'Plain assignments, a derived total, undo, and a filter in the URL.',
    ),
    demo('combobox', 'Combobox', 'A component with its own state and search, used three times.'),
    demo('widgets', 'Widgets', 'Custom elements on an ordinary page that a server wrote.'),
    demo('search', 'Moons', 'Search as you type, and a page that loads its own data.'),
    demo(
      'planets',
      'Planets',
      'A small site with links, a parameter, a query and a not-found page.',
    ),
    demo('teahouse', 'Teahouse', 'Pages that a server renders, and the browser takes over.'),
  ],
  'First steps': [
    demo('hello-world', 'Hello World', 'The smallest app: a state and a View.'),
    firstDemo,
    demo('counter', 'Counter', 'One number as the whole state, and functions that change it.'),
    demo('notes', 'Notes', 'A form and a list that survive a reload.'),
    demo(
      'mini-todos',
      'To-do list on mini',
      'A keyed, saved list that you can edit, on the small entry.',
    ),
    demo('counters', 'Counters', 'Cursors hand each row its own part of the state.'),
  ],
  'The seven standard tasks of 7GUIs': [
    demo('7guis-counter', '7GUIs: Counter', 'A number and a button.'),
    demo('7guis-temperature', '7GUIs: Temperature', 'Two fields that each follow the other.'),
    demo(
      '7guis-flight-booker',
      '7GUIs: Flight booker',
      'Fields that depend on each other, and validation.',
    ),
    demo('7guis-timer', '7GUIs: Timer', 'A clock and a user change the same state.'),
    demo('7guis-crud', '7GUIs: CRUD', 'A filtered list, and a form that edits it.'),
    demo('7guis-circle-drawer', '7GUIs: Circle drawer', 'SVG, a dialog, and undo.'),
    demo('7guis-cells', '7GUIs: Cells', 'A spreadsheet whose formulas update their dependants.'),
  ],
}

export const demos: Demo[] = Object.values(groups).flat()
