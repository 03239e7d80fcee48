import * as v from 'valibot';

/** One request from the window: a schema for its payload, and the type of its answer. */
export interface Call<Input = unknown, Output = unknown> {
  input: v.GenericSchema<Input>;
  /** Carries the type only, boxed so that `undefined` can be part of it. */
  output?: [Output];
}

export type InputOf<C> = C extends Call<infer Input> ? Input : never;
export type OutputOf<C> = C extends { output?: [infer Output] } ? Output : never;

export type Handlers<Calls> = {
  [Name in keyof Calls]: (input: InputOf<Calls[Name]>) => OutputOf<Calls[Name]> | Promise<OutputOf<Calls[Name]>>;
};

export const NOTHING = v.undefined();
/** An id, an offset or a count. */
export const index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** The fields that name a bucket. */
export const bucket = { accountId: v.string(), bucket: v.pipe(v.string(), v.nonEmpty()) };

/** `answers<Output>().to(schema)`: two steps, so that the output is stated and the input inferred. */
export function answers<Output = void>(): { to<Input>(input: v.GenericSchema<Input>): Call<Input, Output> } {
  return { to: (input) => ({ input }) };
}
