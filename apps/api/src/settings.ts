import type { Logger } from 'pino';
import type { SellerSetting } from '#billing/seller';

/** What a server is started with. It is a class so that Nest can inject it. */
export abstract class Settings {
  abstract readonly logger: Logger;
  /** Where closes and corrections print their PDFs. */
  abstract readonly outDir: string;
  /** The console's built files. */
  abstract readonly consoleDir: string;
  /** Asked at each use, so that a changed file needs no restart. */
  abstract readonly sellers: () => Promise<readonly SellerSetting[] | undefined>;
  /** The Redis whose workers take the work of closes. */
  abstract readonly queue?: string;
  /** Believe one proxy's word on the client's address and on HTTPS. */
  abstract readonly behindProxy?: boolean;
}
