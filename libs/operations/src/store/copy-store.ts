import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { openStore } from '#event-store/open-store';
import type { Progress } from '../progress';
import { copyLog, type LogCopy } from './copy-log';

/** Copies the log to another store, or finishes an earlier copy. It adds no event of its own, and so has no actor. */
export class CopyStore extends Command<LogCopy> {
  constructor(readonly request: { readonly to: string; readonly progress?: Progress }) {
    super();
  }
}

@CommandHandler(CopyStore)
export class CopyStoreHandler implements ICommandHandler<CopyStore> {
  constructor(private readonly log: Log) {}

  async execute({ request }: CopyStore): Promise<LogCopy> {
    const target = await openStore(request.to);
    try {
      return await copyLog(this.log.store, target, request.progress);
    } finally {
      await target.close();
    }
  }
}
