// Keeps the data in SQLite. Each change is added to a log before the app is told that it has arrived,
// so neither a crash nor a missing Redis can lose it. Servers that share the file overwrite nothing.

import Database from 'libsql'
import * as Y from 'yjs'

/** The one kind of sync message that holds no change. */
const QUESTION = 0

export function openStorage(file) {
  const database = new Database(file)
  database.exec(`
    PRAGMA busy_timeout = 5000;
    PRAGMA journal_mode = WAL;
    CREATE TABLE IF NOT EXISTS documents (name TEXT NOT NULL UNIQUE, data BLOB NOT NULL);
    CREATE TABLE IF NOT EXISTS changes (name TEXT NOT NULL, data BLOB NOT NULL);
    CREATE INDEX IF NOT EXISTS changes_by_name ON changes (name);
  `)
  const run = (sql, ...values) => database.prepare(sql).run(values)
  const dataIn = (table, name) =>
    database
      .prepare(`SELECT data FROM ${table} WHERE name = ? ORDER BY rowid`)
      .all([name])
      .map(({ data }) => new Uint8Array(data))

  /** Folds a name's log into its document, and gives all that is stored of it. */
  const fold = database.transaction(name => {
    const [stored, changes] = [dataIn('documents', name), dataIn('changes', name)]
    if (!changes.length) return stored[0]
    const merged = new Y.Doc()
    for (const update of [...stored, ...changes]) Y.applyUpdate(merged, update)
    const whole = Y.encodeStateAsUpdate(merged)
    run('REPLACE INTO documents VALUES (?, ?)', name, Buffer.from(whole))
    run('DELETE FROM changes WHERE name = ?', name)
    return whole
  }).immediate

  function load(document) {
    const stored = fold(document.name)
    if (stored) Y.applyUpdate(document, stored)
  }

  return {
    load,
    onLoadDocument: async ({ document }) => load(document),
    onStoreDocument: async ({ documentName }) => void fold(documentName),

    async beforeSync({ documentName, connection, type, payload }) {
      if (type === QUESTION || connection.readOnly) return
      // It throws on a damaged change, which would keep the name from loading.
      Y.decodeUpdate(payload)
      run('INSERT INTO changes VALUES (?, ?)', documentName, Buffer.from(payload))
    },
  }
}
