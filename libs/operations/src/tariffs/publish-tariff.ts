import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import { readSoundTariff } from '#intake/tariffs/check-tariff-file';
import { type Publication, previewPublication } from '#tariff/publication';
import type { TariffDefinition } from '#tariff/schema';
import type { IsoDate } from '#values/calendar';
import { distinct } from '#values/collections';
import { Closes } from '../closing/close-events';
import { streams } from '../streams';
import { currentTariffs, publicationOf, publishedTariffs } from './tariff-catalog';

export interface PublishRequest {
  /** A tariff's file or folder. */
  readonly path: string;
  /** In place of the file's `validFrom`. */
  readonly from?: IsoDate;
  readonly dryRun?: boolean;
  readonly actor: string;
  /** Told what will change, before anything is stored. */
  readonly onPreview?: (preview: Publication) => void;
}

export interface PublishResult extends Publication {
  /** False in a dry run, and if this content is in force on that date already. */
  readonly published: boolean;
}

export class PublishTariff extends Command<PublishResult> {
  constructor(readonly request: PublishRequest) {
    super();
  }
}

@CommandHandler(PublishTariff)
export class PublishTariffHandler implements ICommandHandler<PublishTariff> {
  constructor(private readonly log: Log) {}

  async execute({ request }: PublishTariff): Promise<PublishResult> {
    const { path, from, dryRun, actor, onPreview } = request;
    const { definition: written, warnings } = readSoundTariff(path);
    const definition: TariffDefinition = { ...written, validFrom: from ?? written.validFrom };
    const fileWarnings = warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`);

    return untilUncontested(`publish ${definition.id}`, async () => {
      const catalog = dryRun ? undefined : await publishedTariffs(this.log, actor);
      const tariffs = catalog?.bookAt() ?? (await currentTariffs(this.log));
      const closed = distinct((await Closes.read(this.log)).finishes.map(({ data }) => data.summary.period));
      const effect = previewPublication(definition, tariffs, closed);
      const preview = { ...effect, warnings: [...fileWarnings, ...effect.warnings] };
      onPreview?.(preview);
      if (!catalog || !(preview.isNew || preview.changes.length > 0)) return { ...preview, published: false };

      const write = { stream: streams.tariffs, after: catalog.events.at(-1), facts: [publicationOf(definition)] };
      return (await this.log.append(write, actor)) ? { ...preview, published: true } : CONFLICT;
    });
  }
}
