/** The job cannot be done with this input. The message is one line that names the file and the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The result, or nothing if an input is refused. For files that the user did not ask for. */
export function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The same for a job that is under way. */
export async function unlessRejected<Result>(attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
