import { makeRows } from '../rows.js'

export function start(element) {
  element.innerHTML =
    '<table><tbody><tr><td class="id"> </td><td class="label"><a> </a></td><td class="remove"><a><span aria-hidden="true"></span></a></td><td class="rest"></td></tr></tbody></table>'
  const body = element.querySelector('tbody')
  const model = body.removeChild(body.firstChild)
  const labelOf = node => node.firstChild.nextSibling.firstChild.firstChild
  let nodes = []
  let selected

  body.addEventListener('click', ({ target }) => {
    const node = target.closest('tr')
    if (target.closest('.remove')) {
      nodes.splice(nodes.indexOf(node), 1)
      node.remove()
    } else {
      selected?.removeAttribute('class')
      selected = node
      node.className = 'danger'
    }
  })

  const operations = {
    clear() {
      body.textContent = ''
      nodes = []
      selected = undefined
    },
    append(count) {
      for (const { id, label } of makeRows(count)) {
        const node = model.cloneNode(true)
        node.firstChild.firstChild.data = id
        labelOf(node).data = label
        nodes.push(body.appendChild(node))
      }
    },
    create(count) {
      operations.clear()
      operations.append(count)
    },
    update() {
      for (let index = 0; index < nodes.length; index += 10) labelOf(nodes[index]).data += ' !!!'
    },
    swap() {
      const [one, other] = [nodes[1], nodes[998]]
      body.insertBefore(other, one)
      body.insertBefore(one, nodes[999])
      nodes[1] = other
      nodes[998] = one
    },
  }
  return (name, count) => operations[name](count)
}
