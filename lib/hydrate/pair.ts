// Decides which served element stands for which drawn one, among siblings.

import { withRealMembers } from '../dom/forms.js'

/** These differ between a server's HTML and the browser's draw, or change as the page is used. */
const VOLATILE = /^(checked|muted|open|selected|style|value)$/

interface Description {
  /** Only elements of the same kind are ever paired. */
  kind: string
  /** The kinds of the form fields inside it. */
  fields: string
  /** The kinds of all that is inside it. */
  outline: string
  /** Its text and attributes, and those of all that is inside it. */
  look: string
}

/** From the closest likeness to the loosest. */
const LIKENESSES = ['look', 'outline', 'fields', 'kind'] as const

const descriptions = new WeakMap<Element, Description>()

function describe(node: Element): Description {
  const known = descriptions.get(node)
  if (known) return known
  const element = withRealMembers(node)
  const { localName: tag } = element
  const [id, name, type, value] = ['id', 'name', 'type', 'value'].map(one =>
    element.getAttribute(one),
  )
  const kind = JSON.stringify([element.namespaceURI, tag, id, name, type])
  const isChoice = tag === 'option' || type === 'checkbox' || type === 'radio'
  const attributes = [...element.attributes].filter(one => !VOLATILE.test(one.name))
  const description = {
    kind,
    fields: /^(input|select|textarea)$/.test(tag) ? kind : '',
    outline: kind,
    look: `${tag} ${attributes.map(one => `${one.name}=${one.value}`).sort()} ${isChoice && value}`,
  }
  for (const child of tag === 'textarea' ? [] : element.childNodes) {
    if (child.nodeName === '#text') description.look += child.nodeValue
    if (!isElement(child)) continue
    const { fields, outline, look } = describe(child)
    description.fields += fields
    description.outline += `(${outline})`
    description.look += `(${look})`
  }
  descriptions.set(node, description)
  return description
}

export const isElement = (node: Node): node is Element => 'tagName' in node

function groupBy(elements: Element[], likeness: keyof Description): Map<string, Element[]> {
  const groups = new Map<string, Element[]>()
  for (const element of elements) {
    const description = describe(element)
    const key = description.kind + description[likeness]
    const group = groups.get(key)
    if (group) group.push(element)
    else groups.set(key, [element])
  }
  return groups
}

/** For each drawn element that has one, its served twin. */
export function pair(drawn: Element[], served: Element[]): Map<Element, Element> {
  const twins = new Map<Element, Element>()
  const taken = new Set<Element>()
  for (const likeness of LIKENESSES) {
    const candidates = groupBy(
      served.filter(one => !taken.has(one)),
      likeness,
    )
    for (const [key, group] of groupBy(
      drawn.filter(one => !twins.has(one)),
      likeness,
    )) {
      const others = candidates.get(key) ?? []
      // If one of three equal rows has changed its text, the other two must not shift up.
      if (likeness === 'look' && others.length !== group.length) continue
      for (const [index, twin] of others.slice(0, group.length).entries()) {
        twins.set(group[index] as Element, twin)
        taken.add(twin)
      }
    }
  }
  return twins
}
