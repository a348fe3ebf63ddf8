// Two pages that are not tables, written once for every library that has template tags.

/** A template made from text, with `$` for each hole. Like a literal, it keeps its identity. */
function templateOf(html, text) {
  const strings = Object.assign(text.split('$'), { raw: text.split('$') })
  return (...values) => html(strings, ...values)
}

/** A library gives its tag, how it writes a handler and a field's value, and how to run an app. */
export function pagesFor({ html, on, value, toValue = text => text, run }) {
  return {
    form(element) {
      const names = Array.from({ length: 50 }, (_, index) => `field${index}`)
      const Field = templateOf(html, `<label>$<input name=$ ${value}=$ ${on}input=$ /></label>`)
      const Form = templateOf(html, '<form>$<output>$</output></form>')
      const save = ({ target }) => update({ [target.name]: target.value })
      const View = state =>
        Form(
          names.map(name => Field(name, name, toValue(state[name]), save)),
          state.field25,
        )
      const update = run(element, Object.fromEntries(names.map(name => [name, ''])), View)
    },

    sections(element) {
      const Sections = Array.from({ length: 30 }, (_, index) =>
        templateOf(
          html,
          `<section id="section-${index}" class=$>
            <h2>Part ${index}: $</h2>
            <p class="lead">Some words, and <a href=$>a link</a>.</p>
            <button type="button" ${on}click=$>Press</button>
          </section>`,
        ),
      )
      const View = ({ title }) => Sections.map(Section => Section('part', title, '/more', () => {}))
      run(element, { title: 'Hello' }, View)
    },
  }
}

/** `run`, for a library with no store. */
export const runWith = draw => (element, first, View) => {
  let state = first
  const show = draw(element)
  show(View(state))
  return patch => {
    state = { ...state, ...patch }
    show(View(state))
  }
}
