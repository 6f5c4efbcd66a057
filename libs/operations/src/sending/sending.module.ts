import { Module } from '@nestjs/common';

/** Gets documents to KSeF, letters to subscribers and events to other systems. */
@Module({})
export class SendingDesk {}
