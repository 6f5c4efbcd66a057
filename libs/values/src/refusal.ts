/** A request that cannot be met, with a message meant for the person who made it. Anything else thrown is a fault. */
export class Refusal extends Error {
  override readonly name: string = 'Refusal';
}

/** The account, document or tariff that was asked for does not exist. */
export class NotFound extends Refusal {
  override readonly name: string = 'NotFound';
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
