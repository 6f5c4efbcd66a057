import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { standingLetters } from '#history/complaints/letters';
import { findComplaint } from '#history/complaints/register';
import { Refusal } from '#values/refusal';
import { Handles } from '../../handles';
import { DisputesDesk } from '../disputes.module';
import { printLetter } from './letter-files';

/** Writes a complaint's acknowledgement again, and its answer if it has one. */
export class PrintComplaint extends Command<{ files: string[] }> {
  constructor(readonly request: { readonly id: string; readonly outDir: string; readonly actor: string }) {
    super();
  }
}

@Handles(PrintComplaint, DisputesDesk, 'quick')
export class PrintComplaintHandler implements ICommandHandler<PrintComplaint> {
  constructor(private readonly log: Log) {}

  async execute({ request }: PrintComplaint): Promise<{ files: string[] }> {
    const { complaint } = await findComplaint(this.log, request.id);
    if (complaint.status === 'cancelled') throw new Refusal(`${complaint.id} was cancelled, so it has no letters.`);
    const files: string[] = [];
    for (const id of standingLetters(complaint)) files.push(await printLetter(this.log, id, request));
    return { files };
  }
}
