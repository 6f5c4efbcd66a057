import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { openAccountFile } from '#history/accounts/account-file';
import { today } from '#history/today';
import { type ComplaintFilter, pageOfComplaints } from '#projections/complaints';
import { Handles } from '../../handles';
import { DisputesDesk } from '../disputes.module';
import { type ComplaintView, viewOn } from './complaint-step';

export interface ComplaintsPage {
  readonly complaints: readonly ComplaintView[];
  readonly next?: string;
}

export class ListComplaints extends Query<ComplaintsPage> {
  constructor(readonly request: ComplaintFilter) {
    super();
  }
}

@Handles(ListComplaints, DisputesDesk, 'list')
export class ListComplaintsHandler implements IQueryHandler<ListComplaints> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ListComplaints): Promise<ComplaintsPage> {
    const { items, next } = await pageOfComplaints(this.log, request);
    // A mistyped account must not pass for one without complaints.
    if (items.length === 0 && request.account !== undefined) await openAccountFile(this.log, request.account);
    return { complaints: items.map((entry) => viewOn(today(this.log), entry)), next };
  }
}
