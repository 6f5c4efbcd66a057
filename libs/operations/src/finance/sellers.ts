import type { Document } from '#billing/document';
import { INVENTED_SELLER, type SellerSetting } from '#billing/seller';
import type { Log } from '#event-store/log';
import { NotFound } from '#values/refusal';
import type { SellersConfigured } from '../catalog';
import { streams } from '../streams';

/** A real office, because JPK's schema takes no other. */
const INVENTED_SETTING: SellerSetting = { ...INVENTED_SELLER, taxOffice: '1471' };

export interface SellerChoice {
  readonly seller?: string;
  /** From the config file; else the settings last recorded stand. */
  readonly sellers?: readonly SellerSetting[];
}

/** Every seller there has ever been, as it was last configured, and those there are now. */
export class Sellers {
  private constructor(
    private readonly byId: ReadonlyMap<string, SellerSetting>,
    readonly current: readonly SellerSetting[],
  ) {}

  static async read(log: Log, configured?: readonly SellerSetting[]): Promise<Sellers> {
    const recorded = (await log.read<SellersConfigured>(streams.sellers)).map(({ data }) => data.sellers);
    const versions = [[INVENTED_SETTING], ...recorded, ...(configured ? [configured] : [])];
    return new Sellers(new Map(versions.flat().map((seller) => [seller.id, seller])), versions.at(-1) ?? []);
  }

  get all(): SellerSetting[] {
    return [...this.byId.values()];
  }

  get(id: string): SellerSetting {
    const seller = this.byId.get(id.toUpperCase());
    if (seller) return seller;
    throw new NotFound(`There is no seller ${id}, only ${this.current.map((each) => each.id).join(', ')}.`);
  }

  /** Whose bank account or virtual account it is. */
  ownerOf(account: string): SellerSetting | undefined {
    return this.all.findLast(
      ({ bankAccount, virtualAccountPrefix }) =>
        account === bankAccount || account.slice(2, 14) === virtualAccountPrefix,
    );
  }

  /** The documents of one seller, if one is named. */
  documentsOf(id: string | undefined, documents: readonly Document[]): readonly Document[] {
    const wanted = id === undefined ? undefined : this.get(id).id;
    return documents.filter(({ seller }) => seller.id === (wanted ?? seller.id));
  }
}
