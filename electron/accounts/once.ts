/** Runs `action` when first asked and keeps its result. A failure is not kept, so the next call tries again. */
export function once<Result>(action: () => Promise<Result>): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () =>
    (result ??= action().catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}
