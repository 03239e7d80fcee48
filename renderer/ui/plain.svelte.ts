/** A copy without reactive proxies, which cannot cross to another process. */
export function plain<Value>(value: Value): Value {
  return $state.snapshot(value) as Value;
}
