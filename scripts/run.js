import { spawnSync } from 'node:child_process'

/** Runs a command with its output shown, and ends this process if it fails. */
export function run(command, environment = {}) {
  const { status } = spawnSync(command, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, ...environment },
  })
  if (status !== 0) process.exit(status ?? 1)
}
