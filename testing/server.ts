/** A loader whose requests a test answers by hand, in any order. */
export function manualLoader() {
  const requests = []
  function load(input, { signal }) {
    return new Promise((resolve, reject) => {
      const settleWith = settle => outcome => {
        request.isOpen = false
        settle(outcome)
        return settled()
      }
      const request = {
        input,
        signal,
        isOpen: true,
        answer: settleWith(resolve),
        fail: settleWith(reject),
      }
      requests.push(request)
    })
  }
  return { load, requests }
}

/** Waits until every promise that can settle has. */
export const settled = () => new Promise(resolve => setImmediate(resolve))
