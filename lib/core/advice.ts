/**
 * An error's message. The main build keeps only the cause, and the development build adds what to
 * write instead.
 */
export function withAdvice(cause: string, advice: string): string {
  return `${cause} ${advice}`
}
