// Preloaded into the command, this puts its clock off by CLOCK_OFFSET_MS.
const RealDate = Date;
const now = () => RealDate.now() + Number(process.env.CLOCK_OFFSET_MS);

globalThis.Date = new Proxy(RealDate, {
  construct: (target, values) => new target(...(values.length > 0 ? values : [now()])),
  get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
});
