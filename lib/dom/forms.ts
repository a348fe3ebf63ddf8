/**
 * A form's controls hide its members: with `<input name="remove">` inside, `form.remove` is that
 * input. For a form, this gives a stand-in that has the real members. Any other node is itself.
 */
export function withRealMembers<Kind extends EventTarget>(node: Kind): Kind {
  return node instanceof HTMLFormElement
    ? (new Proxy(node, realMembers) as EventTarget as Kind)
    : node
}

const realMembers: ProxyHandler<HTMLFormElement> = {
  get(form, key) {
    const member = Reflect.get(HTMLFormElement.prototype, key, form)
    return typeof member === 'function' ? member.bind(form) : member
  },
}

export const parentOf = (node: Node): ParentNode | null => withRealMembers(node).parentNode

export const nextOf = (node: Node): ChildNode | null => withRealMembers(node).nextSibling
