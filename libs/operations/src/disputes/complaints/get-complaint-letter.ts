import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { Handles } from '../../handles';
import { DisputesDesk } from '../disputes.module';
import { drawLetter } from './letter-files';

/** Draws an acknowledgement or an answer from the log. It records nothing. */
export class GetComplaintLetter extends Query<{ fileName: string; pdf: Buffer }> {
  constructor(readonly request: { readonly id: string }) {
    super();
  }
}

@Handles(GetComplaintLetter, DisputesDesk, 'quick')
export class GetComplaintLetterHandler implements IQueryHandler<GetComplaintLetter> {
  constructor(private readonly log: Log) {}

  execute({ request }: GetComplaintLetter): Promise<{ fileName: string; pdf: Buffer }> {
    return drawLetter(this.log, request.id);
  }
}
