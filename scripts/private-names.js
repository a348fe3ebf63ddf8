// Property names that never leave the file that they are built into, so the build may shorten them.
// A name that this file also reads from the DOM, from µhtml, from another entry or from a user's
// object must not be listed. The tests run on the built files, and catch one that is.

const STORE = `setting isSame catchUp cleanUp redraw render save batch start stop subscribe patch
  owesAfter owesSave restore giveUp readNew write protect isMigrated version toData combine fits
  isWrapped`

const VIEW = `plan spots source bindings keySource rowKey holeValues isMemoized markup isSvg written model
  root holes paths isFragment firstNode lastNode position drawn rows
  anchor text showText hasItems element rule format
  firstText handler silence inputs inputValues output fieldTasks refTasks event field
  composingIn owed mender following removed added standIns claims hasLostElement
  watch pause acceptRefs hasLostRows claim mend adopt isStranger`

const ROUTER = `pattern chain page admitted requested isLoading hasData faults told made isWaiting
  isDue failures inputs nearest retreat layouts canRetreat showsFailure draw content kept visit trail
  entered isHash isInMemory isReal segmentsIn hrefOf urlOf propose forget leave expect expectReturn
  cancel mark finish finishIfDrawn keepPositions isDrawn isComplete isLate known note restore save
  settle follow start stop show reload current`

const namesByEntry = { nanny: `${STORE} ${VIEW}`, store: STORE, router: ROUTER }

/** Matches the private names of an entry. */
export function privateNames(entry) {
  const names = namesByEntry[entry]?.split(/\s+/) ?? []
  return new RegExp(`^(${names.join('|')})$`)
}
