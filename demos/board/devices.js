// Two frames that pretend to be two devices. A real app needs none of this.

import { html, Nanny } from '../../dist/nanny.js'

export function showTwoDevices(server) {
  const Device = name => html`
    <div>
      <label>
        <input type="checkbox" role="switch" checked
          onchange=${({ target }) => frames[name].setConnected(target.checked)}>
        ${name} is connected
      </label>
      <iframe name=${name} title=${name} src="?device=${name}"></iframe>
    </div>
  `
  const View = () => html`
    <main>
      <h1>Two devices</h1>
      <p>
        Disconnect one, make changes on both, and connect it again.
        ${!server && 'This site has no server, so these two talk as tabs do.'}
        <a href="./">Back to one board</a>
      </p>
      <div class="devices">${['Laptop', 'Phone'].map(Device)}</div>
    </main>
  `
  Nanny({ View })
}

/** Gives this frame storage of its own, and a connection that `setConnected` can cut. */
export function pretendToBe(name, server) {
  let isConnected = true
  const sockets = new Set()
  const held = []
  const whenConnected = work => (isConnected ? work() : held.push(work))

  const open = indexedDB.open.bind(indexedDB)
  indexedDB.open = (database, version) => open(`${database} on ${name}`, version)

  const items = Object.create({
    getItem: key => items[key] ?? null,
    setItem: (key, text) => (items[key] = text),
    removeItem: key => delete items[key],
  })
  Object.defineProperty(window, 'localStorage', { value: items })

  window.WebSocket = class extends WebSocket {
    constructor(address) {
      super(address)
      sockets.add(this)
      if (!isConnected) this.close()
    }
  }

  // With a server, devices share no channel. With none, the channel stands in for the network.
  window.BroadcastChannel = class extends BroadcastChannel {
    constructor(channel) {
      super(`${channel} on ${server ? name : 'both'}`)
    }

    postMessage(message) {
      whenConnected(() => super.postMessage(message))
    }

    set onmessage(listener) {
      super.onmessage = event => whenConnected(() => listener(event))
    }
  }

  window.setConnected = isOn => {
    isConnected = isOn
    if (isOn) for (const work of held.splice(0)) work()
    else for (const socket of sockets) socket.close()
  }
}
