// Property names that never leave the file that they are built into, so the build may shorten them.
// A name that this file also reads from the DOM, from µhtml, from another entry or from a user's
// object must not be listed. The tests run on the built files, and catch one that is.

const STORE = `setting isSame catchUp cleanUp redraw render save batch start stop subscribe patch
  owesAfter owesSave restore giveUp readNew write protect isMigrated version toData combine fits
  toBody isWrapped`

const VIEW = `plan spots bindings keySource rowKey holeValues isMemoized markup isSvg written model
  root holes steps targets isFragment isInert firstNode lastNode position drawn fits draw rows
  anchor text showText hasItems element control property wanted limits hasLimits show rule format
  firstText handler silence inputs inputValues output wasCalled setUp cleanup cleanups fieldTasks
  refTasks event field composingIn owed mender observer damages homes oldTexts strangers placedByRefs
  isTouched mayHaveLostRows following removed added standIns claims hasLostElement noteFollowing
  watch pause acceptRefs note noteChildren homeOf claim mend putBack restoreText adopt isStranger`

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
