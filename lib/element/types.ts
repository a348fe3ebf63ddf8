import type { Settings, Update } from '../core/types.js'

type FieldMembers = Pick<
  HTMLInputElement,
  | 'setCustomValidity'
  | 'checkValidity'
  | 'reportValidity'
  | 'validity'
  | 'validationMessage'
  | 'form'
>

/** The `Update` of a custom element's app. */
export interface ElementUpdate<S> extends Update<S> {
  /** The element itself. With `formValue`, it also has the members of a field. */
  readonly Element: HTMLElement & FieldMembers
  /** Sends a `CustomEvent` that bubbles and leaves shadow roots. `false` if it was cancelled. */
  Emit(type: string, detail?: unknown): boolean
}

export interface ElementSettings<S> extends Omit<Settings<S>, 'View' | 'Element'> {
  View?: ((state: S, Update: ElementUpdate<S>) => unknown) | null
}

export interface ElementOptions<S, Prop extends keyof S = keyof S> extends ElementSettings<S> {
  /** The keys that can be set from outside. Each is a property, and an attribute in kebab case. */
  props?: readonly Prop[]
  /** `false` draws in the element itself, and not in a shadow root. */
  shadow?: boolean
  /** The prop that a form sends under the element's `name`. */
  formValue?: keyof S
  /** The only top-level keys that are saved and restored. */
  LocalStorageOnly?: readonly (keyof S & string)[]
}

export type ElementClass<S, Prop extends keyof S> = new () => HTMLElement & Pick<S, Prop>
