import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { addAccountCommands } from './commands/account';
import { addAmendCommands } from './commands/amend';
import { addAuditCommand } from './commands/audit';
import { addDisputeCommands } from './commands/disputes';
import { addRetireCommand } from './commands/retire';
import { addWhatIfCommand } from './commands/what-if';
import { addBookCommands } from './commands/books';
import { addCloseCommand } from './commands/close';
import { addComplaintCommands } from './commands/complaints';
import { addExportCommands } from './commands/export';
import { addImportCommands } from './commands/import';
import { addKsefCommands } from './commands/ksef';
import { addPaymentCommands } from './commands/payments';
import { addPrintCommand } from './commands/print';
import { addReminderCommands } from './commands/remind';
import { addReportCommands } from './commands/reports';
import { addReissueCommand } from './commands/reissue';
import { addRestateCommand } from './commands/restate';
import { addStoreCommands } from './commands/store';
import { addTariffCommands } from './commands/tariff';
import { addQuoteCommand } from './commands/quote';
import { addSellerCommands } from './commands/sellers';
import { addSendCommands } from './commands/send';
import { addServeCommand } from './commands/serve';
import { addTokenCommands, addUserCommands } from './commands/users';
import { addUndoCommands } from './commands/undo';
import { addVerifyCommand } from './commands/verify';
import { addWorkerCommand } from './commands/worker';

/** Each adds its commands, and loads its operations only when one of them runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addImportCommands,
  addCloseCommand,
  addRestateCommand,
  addPrintCommand,
  addVerifyCommand,
  addSendCommands,
  addExportCommands,
  addAccountCommands,
  addComplaintCommands,
  addDisputeCommands,
  addReissueCommand,
  addWhatIfCommand,
  addAmendCommands,
  addAuditCommand,
  addRetireCommand,
  addStoreCommands,
  addServeCommand,
  addUserCommands,
  addTokenCommands,
  addWorkerCommand,
  addSellerCommands,
  addTariffCommands,
  addQuoteCommand,
  addPaymentCommands,
  addReminderCommands,
  addReportCommands,
  addBookCommands,
  addKsefCommands,
  addUndoCommands,
];

export function buildProgram(): Command {
  // Not imported, or the compiler would copy package.json into dist.
  const { version } = JSON.parse(readFileSync(require.resolve('#manifest'), 'utf8')) as { version: string };
  const program = new Command('grosz')
    .description('Event-sourced monthly billing for telecom operators.')
    .version(version, '--version', 'print the version of Grosz')
    .addOption(
      new Option('--store <address>', 'a file, esdb://… or postgres://…').env('GROSZ_STORE').default('grosz.db'),
    )
    .addOption(
      new Option('--actor <name>', 'who is recorded as the cause of new events (default: your login)').env(
        'GROSZ_ACTOR',
      ),
    )
    .option('--json', 'print the result as JSON')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see how it is called.')
    .addHelpText(
      'after',
      '\nExit status: 0 done, 1 refused or failed, 2 wrong call, 3 done but some rows or documents were not.',
    )
    .exitOverride();
  for (const addCommands of COMMANDS) addCommands(program);
  return program;
}
